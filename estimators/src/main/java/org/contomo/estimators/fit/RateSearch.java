package org.contomo.estimators.fit;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.plugin.NumericParameter.Dimension;
import org.contomo.estimators.internal.Shots;

/**
 * Finds the highest maximum near the start. A rate's likelihood has side lobes about a turn apart,
 * so climbs alternate with scans over each rate, and over all of them together.
 */
final class RateSearch {
  /** How far from its start, as a share of it, a rate is looked for. */
  private static final double RANGE = 0.3;

  /** The spacing of a scan and the least range of a slow rate, in radians over a record. */
  private static final double SPACING = 1;

  private static final double LEAST_RANGE = 3;

  private static final int MAX_POINTS_A_SIDE = 15;
  private static final int MAX_SINGLE_RATES = 6;
  private static final int MAX_ROUNDS = 4;

  /** A scan must gain this much to leave a maximum, so that a twin of it does not draw the fit. */
  private static final double WORTHWHILE = 1;

  private final Profile profile;
  private final double duration;
  private final double[] start;
  private final List<Integer> rates;

  /** Bound the shots of the search: by count, by memory, and in units of {@link Shots#stepWork}. */
  private static final int SEARCH_SHOTS = 5000;

  private static final double SEARCH_NUMBERS = 1 << 22;
  private static final double SEARCH_WORK = 1e9;
  private static final int LEAST_SEARCH_SHOTS = 1000;

  /** The highest maximum, and the profile of all the shots that it is a maximum of. */
  record Found(Profile profile, Ascent top, List<String> warnings) {}

  private RateSearch(Profile profile, Point first) {
    this.profile = profile;
    duration = first.experiments().stream().mapToDouble(Experiment::duration).max().orElseThrow();
    start = first.values();
    rates =
        IntStream.range(0, start.length)
            .filter(i -> first.parameters().get(i).dimension() == Dimension.RATE)
            .boxed()
            .toList();
  }

  static Found run(Profile silent, Profile whole, double[] starts) {
    int runs = silent.runs().size();
    Profile profile = silent.with(run -> run.first(searchShots(run.run().experiment(), runs)));
    Point first = profile.at(starts).orElseThrow();
    RateSearch search = new RateSearch(profile, first);
    Ascent best = Ascent.climb(profile, search.scan(first));
    for (int round = 0; round < MAX_ROUNDS; round++) {
      Point found = search.scan(best.point());
      if (!(found.logLikelihood() > best.point().logLikelihood())) {
        break;
      }
      best = Ascent.climb(profile, found);
    }
    int[] shots = profile.shots(best.point());
    boolean complete =
        IntStream.range(0, runs)
            .allMatch(r -> whole.runs().get(r).run().records().shots().orElse(-1) == shots[r]);
    return complete
        ? new Found(profile, best, List.of())
        : new Found(
            whole, Ascent.climb(whole, whole.at(best.point().values()).orElseThrow()), List.of());
  }

  private static int searchShots(Experiment experiment, int runs) {
    double affordable = SEARCH_WORK / (Shots.stepWork(experiment) * experiment.samples());
    double shots = Math.min(SEARCH_SHOTS, Math.max(LEAST_SEARCH_SHOTS, affordable));
    int length = experiment.samples() * experiment.channels().size();
    return (int) Math.max(1, Math.min(shots, SEARCH_NUMBERS / length) / runs);
  }

  private Point scan(Point from) {
    Point best = rates.size() > 1 ? scan(from, rates) : from;
    for (int rate : rates.size() <= MAX_SINGLE_RATES ? rates : List.<Integer>of()) {
      best = scan(best, List.of(rate));
    }
    return best;
  }

  /** Moves some rates in step, each over its range around its starting value. */
  private Point scan(Point from, List<Integer> moving) {
    double widest = moving.stream().mapToDouble(i -> Math.abs(range(i))).max().orElseThrow();
    int side = (int) Math.min(MAX_POINTS_A_SIDE, Math.ceil(widest * duration / SPACING));
    Point best = from;
    double toBeat = from.logLikelihood() + WORTHWHILE;
    for (int k = side; k >= -side; k--) {
      double[] values = from.values();
      for (int rate : moving) {
        values[rate] = start[rate] + range(rate) * k / side;
      }
      boolean flips = moving.stream().anyMatch(rate -> values[rate] * start[rate] < 0);
      Optional<Point> trial = flips && moving.size() > 1 ? Optional.empty() : profile.at(values);
      double margin = flips ? WORTHWHILE : 1e-3;
      if (trial.isPresent() && trial.get().logLikelihood() > toBeat + margin) {
        best = trial.get();
        toBeat = best.logLikelihood();
      }
    }
    return best;
  }

  /** Has the sign of the rate, so that rates which move together grow together. */
  private double range(int rate) {
    return Math.copySign(
        Math.max(RANGE * Math.abs(start[rate]), LEAST_RANGE / duration), start[rate]);
  }
}
