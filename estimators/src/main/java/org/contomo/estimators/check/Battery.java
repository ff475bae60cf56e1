package org.contomo.estimators.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.contomo.core.InvalidInputException;
import org.contomo.core.RandomStreams;
import org.contomo.core.Workers;
import org.contomo.core.engine.Engine;
import org.contomo.core.estimation.Effects;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.internal.EffectBlock;
import org.contomo.core.records.RecordLayout;
import org.contomo.core.state.DensityMatrix;
import org.contomo.estimators.check.Statistic.Kind;
import org.contomo.estimators.internal.Parameters;
import org.contomo.estimators.internal.Parameters.Nudge;
import org.contomo.estimators.internal.Rescaled;
import org.contomo.estimators.internal.Shots;

/** Runs every test on the real shots, and on simulated ones that show what to expect. */
final class Battery {
  /** Keeps the simulation apart from records that were simulated with the same seed. */
  private static final long STREAM = 0xc4ec_0001L;

  private final Engine engine;
  private final Experiment experiment;
  private final Experiment checked;
  private final DensityMatrix reference;
  private final int simulated;
  private final Rows all;
  private final double[] logLikelihoods;
  private final double[] weights;
  private final Projection projection;

  Battery(
      Engine engine,
      Experiment experiment,
      Rows real,
      DensityMatrix estimate,
      int simulated,
      long seed) {
    this.engine = engine;
    this.experiment = experiment;
    this.simulated = simulated;
    checked = cut(experiment, real.samples());
    reference = shrink(estimate, real.rows().size());
    List<double[]> rows = new ArrayList<>();
    engine.simulate(
        checked,
        reference,
        simulated,
        RandomStreams.derive(seed, STREAM),
        (buffer, shots) -> {
          for (int shot = 0; shot < shots; shot++) {
            rows.add(Rows.cut(buffer, shot, real.channels(), real.samples(), real.samples()));
          }
        });
    rows.addAll(real.rows());
    all = real.with(rows);
    Effects effects = engine.compile(checked, all);
    logLikelihoods = Shots.logLikelihoods(effects, reference.pauli(), 0);
    double[] underEstimate = Shots.logLikelihoods(effects, estimate.pauli(), 0);
    weights = new double[simulated];
    Arrays.setAll(weights, i -> ratio(underEstimate[i] - logLikelihoods[i]));
    projection = new Projection(simulated, real.rows().size());
    projectOutState(effects);
  }

  /** Returns the experiment as far as it is checked. */
  Experiment checked() {
    return checked;
  }

  List<Evidence> run(Set<String> fitted, Plan plan) {
    // A simulated record has no other quadrature, so an angle cannot be varied.
    List<Fault> nuisances =
        fitted.stream()
            .filter(path -> !Parameters.isRecords(path, "angle"))
            .map(path -> Faults.of(experiment, experiment.parameter(path)))
            .toList();
    scores(nuisances, all.rows().size()).forEach(score -> projection.add(score.values));
    List<Statistic> physics = physics(fitted, plan);
    Innovations innovations = new Innovations(engine, checked, reference, all, simulated);
    List<Evidence> evidence = new ArrayList<>();
    List<Statistic> statistics = new ArrayList<>();
    for (int channel = 0; channel < all.channels(); channel++) {
      NoiseTests noise =
          new NoiseTests(experiment, innovations, projection, channel, all.samples());
      Statistic neighbours = noise.neighbours();
      if (experiment.layout().bin() > 1) {
        // No bin removes all correlation, and what is left also shrinks the innovations.
        double most = Shots.WHITE_ENOUGH * (all.samples() - 1);
        double seen = Math.max(0, Math.min(most, 2 * projection.realMean(neighbours.values())));
        test(allowing(neighbours, 0, most)).ifPresent(evidence::add);
        projection.add(neighbours.values());
        for (Statistic other : noise.others()) {
          statistics.add(other.kind() == Kind.SCALE ? allowing(other, -seen, 0) : other);
        }
      } else {
        statistics.add(neighbours);
        statistics.addAll(noise.others());
      }
    }
    statistics.addAll(physics);
    engine.workers().map(statistics.size(), i -> test(statistics.get(i))).stream()
        .flatMap(Optional::stream)
        .forEach(evidence::add);
    return evidence;
  }

  private Optional<Evidence> test(Statistic statistic) {
    return projection
        .residual(statistic.values())
        .map(residual -> new Evidence(statistic, residual, weights));
  }

  /** Returns a statistic less as much of the real shots' mean as lies in a range. */
  private Statistic allowing(Statistic test, double least, double most) {
    double[] values = test.values().clone();
    double allowed = Math.max(least, Math.min(most, projection.realMean(values)));
    for (int shot = simulated; shot < values.length; shot++) {
      values[shot] -= allowed;
    }
    return new Statistic(test.name(), test.kind(), values, test.explained(), test.advice());
  }

  private void projectOutState(Effects effects) {
    double[] state = reference.pauli();
    double[][] scores = new double[state.length][logLikelihoods.length];
    int first = 0;
    for (EffectBlock block : Shots.blocks(effects)) {
      double[] probabilities = block.probabilities(state);
      for (int p = 0; p < state.length; p++) {
        for (int j = 0; j < probabilities.length; j++) {
          scores[p][first + j] = block.components[p][j] / probabilities[j];
        }
      }
      first += probabilities.length;
    }
    if (!Shots.hasBuiltInPhysics(experiment)) {
      // With a constant among the nuisances, the simulation supplies each statistic's mean.
      double[] ones = new double[logLikelihoods.length];
      Arrays.fill(ones, 1);
      projection.add(ones);
    }
    Arrays.stream(scores).forEach(projection::add);
  }

  /**
   * Screens all the faults on some of the shots, and follows the most suspicious up on the rest.
   */
  private List<Statistic> physics(Set<String> fitted, Plan plan) {
    List<Fault> faults = Faults.of(experiment, fitted).stream().limit(plan.faults()).toList();
    int shots = all.rows().size();
    int screened = Math.min(shots, simulated + plan.screened());
    List<Score> scores = scores(faults, screened);
    if (screened < shots) {
      List<Score> ranked =
          scores.stream()
              .sorted(Comparator.comparingDouble(score -> -projection.roughDeviate(score.values)))
              .toList();
      // The likeliest rate always goes on, as other faults often mimic it.
      Stream<Score> rate = ranked.stream().filter(s -> s.fault.kind() == Kind.RATE).limit(1);
      List<Score> suspects =
          Stream.concat(rate, ranked.stream()).distinct().limit(Plan.FOLLOWED_UP).toList();
      engine.workers().forEach(suspects.size(), i -> suspects.get(i).extend(shots));
    }
    return scores.stream()
        .map(s -> new Statistic(s.fault.name(), s.fault.kind(), s.values, 0, s.fault.advice()))
        .toList();
  }

  private List<Score> scores(List<Fault> faults, int shots) {
    return engine
        .workers()
        .map(
            faults.size(),
            i ->
                faults
                    .get(i)
                    .nudge()
                    .get()
                    .map(nudge -> new Score(faults.get(i), nudge))
                    .filter(score -> score.extend(shots)))
        .stream()
        .flatMap(Optional::stream)
        .toList();
  }

  /** A likelihood ratio less one is a score, and has mean zero exactly at any size of the step. */
  private final class Score {
    final Fault fault;
    private final Experiment faulty;
    private final RecordLayout layout;
    private final double sign;

    /** For the first shots, as far as they have been worked out. */
    double[] values = new double[0];

    Score(Fault fault, Nudge nudge) {
      this.fault = fault;
      Experiment moved = nudge.experiment();
      faulty = cut(moved, all.samples());
      layout = moved.settings().isPresent() ? moved.layout() : experiment.layout();
      sign = Math.signum(nudge.step());
    }

    /** Works the values out up to a shot, and returns false if the fault rules a record out. */
    boolean extend(int to) {
      int from = values.length;
      Rescaled records =
          new Rescaled(all.with(all.rows().subList(from, to)), experiment.layout(), layout);
      Effects effects;
      try {
        effects = engine.withWorkers(Workers.of(1)).compile(faulty, records);
      } catch (InvalidInputException someRecordIsImpossible) {
        return false;
      }
      double[] moved = Shots.logLikelihoods(effects, reference.pauli(), records.logJacobian());
      values = Arrays.copyOf(values, to);
      for (int shot = from; shot < to; shot++) {
        values[shot] = sign * (ratio(moved[shot - from] - logLikelihoods[shot]) - 1);
      }
      return true;
    }
  }

  private static double ratio(double logarithm) {
    return Double.isNaN(logarithm) ? 0 : StrictMath.exp(Math.min(logarithm, 5));
  }

  /** Returns the experiment that ends after a number of samples. */
  static Experiment cut(Experiment experiment, int samples) {
    return samples == experiment.samples()
        ? experiment
        : Faults.rebuilt(experiment, experiment.model(), samples);
  }

  /**
   * Mixes the estimate with the maximally mixed state, the more the fewer shots there are. That
   * bounds the scores, and keeps the state from following the noise of the shots under test.
   */
  private static DensityMatrix shrink(DensityMatrix estimate, int shots) {
    double[] components = estimate.pauli();
    double share = Math.max(0.05, Math.min(1, 2 * Math.sqrt((double) components.length / shots)));
    return DensityMatrix.ofPauli(Arrays.stream(components).map(c -> (1 - share) * c).toArray());
  }
}
