package org.contomo.estimators.check;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.contomo.core.InvalidInputException;
import org.contomo.core.Workers;
import org.contomo.core.engine.Engine;
import org.contomo.core.estimation.Effects;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.records.RecordLayout;
import org.contomo.estimators.check.Statistic.Kind;
import org.contomo.estimators.internal.Parameters.Nudge;
import org.contomo.estimators.internal.Rescaled;
import org.contomo.estimators.internal.Shots;

/**
 * Each shot's score in faults of the physics. A likelihood ratio less one serves as the score, and
 * has mean zero exactly at any size of the step.
 */
final class FaultScores {
  /** The values of the first shots, as far as they have been worked out. */
  @SuppressWarnings("ArrayRecordComponent") // Compared by identity only.
  private record Scored(Fault fault, double[] values) {
    Statistic statistic() {
      return new Statistic(
          fault.name(), fault.kind(), values, 0, sign -> Advice.of(fault.advice().apply(sign)));
    }
  }

  private final Engine engine;
  private final Experiment experiment;
  private final Ensemble ensemble;

  FaultScores(Engine engine, Experiment experiment, Ensemble ensemble) {
    this.engine = engine;
    this.experiment = experiment;
    this.ensemble = ensemble;
  }

  /** Returns the scores of all the shots. */
  List<double[]> onAllShots(List<Fault> faults) {
    return started(faults, ensemble.size()).stream().map(Scored::values).toList();
  }

  /** Screens all the faults on that many real shots, and follows the worst up on the rest. */
  List<Statistic> screened(List<Fault> faults, int shots, Projection projection) {
    List<Scored> scores = started(faults, Math.min(ensemble.size(), ensemble.simulated + shots));
    List<Scored> ranked =
        scores.stream()
            .sorted(Comparator.comparingDouble(score -> -projection.roughDeviate(score.values)))
            .toList();
    // The likeliest rate always goes on, as other faults often mimic it.
    Stream<Scored> rate = ranked.stream().filter(s -> s.fault.kind() == Kind.RATE).limit(1);
    List<Scored> suspects =
        Stream.concat(rate, ranked.stream()).distinct().limit(Plan.FOLLOWED_UP).toList();
    List<Scored> followed =
        engine
            .workers()
            .map(
                suspects.size(),
                i -> extended(suspects.get(i), ensemble.size()).orElse(suspects.get(i)));
    return scores.stream()
        .map(score -> suspects.contains(score) ? followed.get(suspects.indexOf(score)) : score)
        .map(Scored::statistic)
        .toList();
  }

  private List<Scored> started(List<Fault> faults, int shots) {
    return engine
        .workers()
        .map(faults.size(), i -> extended(new Scored(faults.get(i), new double[0]), shots))
        .stream()
        .flatMap(Optional::stream)
        .toList();
  }

  /**
   * Works the values out up to a shot, unless the fault cannot be made or rules a record out. The
   * faulty experiment is not kept, because its program may fill much of the memory.
   */
  private Optional<Scored> extended(Scored score, int to) {
    int from = score.values.length;
    if (from == to) {
      return Optional.of(score);
    }
    Optional<Nudge> nudge = score.fault.nudge().get();
    if (nudge.isEmpty()) {
      return Optional.empty();
    }
    Experiment moved = nudge.get().experiment();
    RecordLayout layout = moved.settings().isPresent() ? moved.layout() : experiment.layout();
    Rows all = ensemble.all;
    Rescaled records =
        new Rescaled(all.with(all.rows().subList(from, to)), experiment.layout(), layout);
    Effects effects;
    try {
      effects =
          engine.withWorkers(Workers.of(1)).compile(Ensemble.cut(moved, all.samples()), records);
    } catch (InvalidInputException someRecordIsImpossible) {
      return Optional.empty();
    }
    double[] faulty =
        Shots.logLikelihoods(effects, ensemble.reference.pauli(), records.logJacobian());
    double[] values = Arrays.copyOf(score.values, to);
    double sign = Math.signum(nudge.get().step());
    for (int shot = from; shot < to; shot++) {
      values[shot] =
          sign * (Ensemble.ratio(faulty[shot - from] - ensemble.logLikelihoods[shot]) - 1);
    }
    return Optional.of(new Scored(score.fault, values));
  }
}
