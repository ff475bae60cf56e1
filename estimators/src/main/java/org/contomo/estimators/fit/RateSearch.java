package org.contomo.estimators.fit;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.plugin.NumericParameter;
import org.contomo.core.plugin.NumericParameter.Dimension;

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

  private RateSearch(Profile profile, Experiment experiment) {
    this.profile = profile;
    duration = experiment.duration();
    List<NumericParameter> parameters = profile.parameters(experiment);
    start = parameters.stream().mapToDouble(NumericParameter::value).toArray();
    rates =
        IntStream.range(0, start.length)
            .filter(i -> parameters.get(i).dimension() == Dimension.RATE)
            .boxed()
            .toList();
  }

  static Ascent run(Profile profile, Experiment experiment) {
    RateSearch search = new RateSearch(profile, experiment);
    Ascent best = Ascent.climb(profile, search.scan(profile.at(experiment)));
    for (int round = 0; round < MAX_ROUNDS; round++) {
      Point found = search.scan(best.point());
      if (!(found.logLikelihood() > best.point().logLikelihood())) {
        break;
      }
      best = Ascent.climb(profile, found);
    }
    return best;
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
      double[] values = from.values().clone();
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
