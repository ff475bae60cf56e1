package org.contomo.estimators;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import org.contomo.core.RandomStreams;
import org.contomo.core.Workers;
import org.contomo.core.engine.Engine;
import org.contomo.core.estimation.Counts;
import org.contomo.core.estimation.Effects;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.state.DensityMatrix;
import org.contomo.core.state.Operator;
import org.contomo.core.state.Pauli;
import org.contomo.core.state.States;
import org.contomo.estimators.check.Labs;

/** Data for the estimators' tests. Records are short, since only their effects matter here. */
public final class Samples {
  static final Tomography TOMOGRAPHY = Tomography.of(Labs.CONTOMO).withWorkers(Workers.of(1));
  static final Experiment SINGLE = Labs.single().with("dt", 0.1);
  static final Experiment PAIR = Labs.pair().with("dt", 0.1);

  /** One qubit driven about XY, which hides X + Y. */
  static final Experiment BLIND = SINGLE.with("control.drives.0.axis", "XY");

  static final DensityMatrix PURE = States.bloch(-0.48, -0.64, 0.6);

  /** A complex state with concurrence 0.66. */
  public static final DensityMatrix PURE_PAIR =
      DensityMatrix.of(
          Operator.projector(
              new double[] {0.7, 0.1, -0.3, 0.2}, new double[] {0, 0.3, 0.1, Math.sqrt(0.27)}));

  private Samples() {}

  static Effects records(Experiment experiment, DensityMatrix state, int shots, long seed) {
    return Labs.CONTOMO
        .engine()
        .withWorkers(Workers.of(1))
        .simulateEffects(experiment, state, shots, seed);
  }

  /** Returns the same effects, with their records. */
  static Effects keptRecords(Experiment experiment, DensityMatrix state, int shots, long seed) {
    Engine engine = new Engine(Workers.of(1));
    return engine.compileKeepingRecords(
        experiment, engine.simulate(experiment, state, shots, seed));
  }

  /** Returns that many shots in each Pauli setting, with the probabilities of the projectors. */
  public static Effects counts(DensityMatrix state, int shots, long seed) {
    return counts(setting -> state, state.qubits(), shots, seed, IntUnaryOperator.identity());
  }

  /** Returns counts of a state for each setting, with each outcome written down as another. */
  public static Effects counts(
      Function<String, DensityMatrix> states,
      int qubits,
      int shots,
      long seed,
      IntUnaryOperator written) {
    RandomGenerator random = RandomStreams.of(seed, 0);
    Counts counts = Counts.on("counts", qubits);
    for (String setting : Pauli.labels(qubits)) {
      if (setting.contains("I")) {
        continue;
      }
      double[] probabilities = new double[1 << qubits];
      for (int outcome = 0; outcome < probabilities.length; outcome++) {
        Operator projector = Operator.identity(qubits);
        for (int q = 1; q <= qubits; q++) {
          double sign = (outcome >> (qubits - q) & 1) == 0 ? 0.5 : -0.5;
          Operator letter = Pauli.on(q, setting.charAt(q - 1), qubits).operator();
          projector =
              projector.times(Operator.identity(qubits).times(0.5).plus(letter.times(sign)));
        }
        probabilities[outcome] = states.apply(setting).expectation(projector);
      }
      long[] seen = new long[probabilities.length];
      for (int shot = 0; shot < shots; shot++) {
        int outcome = 0;
        for (double u = random.nextDouble(); outcome + 1 < seen.length; outcome++) {
          u -= probabilities[outcome];
          if (u < 0) {
            break;
          }
        }
        seen[written.applyAsInt(outcome)]++;
      }
      counts.add(setting, seen);
    }
    return counts.effects();
  }

  /** Returns one qubit's counts, as +1 and −1 along X, then Y, then Z. */
  public static Effects axes(long... counts) {
    Counts all = Counts.on("counts", 1);
    List<String> labels = Pauli.labels(1);
    for (int axis = 0; axis < 3; axis++) {
      all.add(labels.get(axis), counts[2 * axis], counts[2 * axis + 1]);
    }
    return all.effects();
  }

  /** Returns the state mixed with that share of white noise. */
  public static DensityMatrix noisy(DensityMatrix state, double share) {
    return state.mix(share, States.mixed(state.qubits()));
  }
}
