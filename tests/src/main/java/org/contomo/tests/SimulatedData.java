package org.contomo.tests;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.random.RandomGenerator;
import org.contomo.core.Workers;
import org.contomo.core.engine.Engine;
import org.contomo.core.estimation.Counts;
import org.contomo.core.estimation.Effects;
import org.contomo.core.estimation.Run;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.experiment.PauliMeasurement;
import org.contomo.core.state.DensityMatrix;
import org.contomo.core.state.Operator;
import org.contomo.core.state.Pauli;

/** Data that determine every component of a state of one or two qubits. */
final class SimulatedData {
  private static final double RATE = 1.5 * Math.PI;
  private static final Experiment ONE_QUBIT = experiment("Z", sum("X", "Y", "Z").times(0.58));
  private static final Experiment TWO_QUBITS =
      experiment("ZI", sum("XI", "YI", "IY", "IZ").times(0.71).plus(sum("XX")));

  private SimulatedData() {}

  /** Returns the effects of continuous records. */
  static Effects records(DensityMatrix state, int shots, long seed) {
    Experiment experiment = state.qubits() == 1 ? ONE_QUBIT : TWO_QUBITS;
    return new Engine(Workers.all()).simulateEffects(experiment, state, shots, seed);
  }

  /** Returns projective counts, with that many shots of each setting of X, Y and Z. */
  static Effects counts(DensityMatrix state, int shots, RandomGenerator random) {
    Counts counts = Counts.on("counts", state.qubits());
    for (String setting : Pauli.labels(state.qubits())) {
      if (setting.contains("I")) {
        continue;
      }
      long[] seen = new long[1 << state.qubits()];
      double[] probabilities = new double[seen.length];
      for (int outcome = 0; outcome < seen.length; outcome++) {
        probabilities[outcome] = state.expectation(projector(setting, outcome));
      }
      for (int shot = 0; shot < shots; shot++) {
        int outcome = 0;
        double left = random.nextDouble() - probabilities[0];
        while (left >= 0 && outcome < seen.length - 1) {
          left -= probabilities[++outcome];
        }
        seen[outcome]++;
      }
      counts.add(setting, seen);
    }
    return counts.effects();
  }

  /** Returns the same data with one effect a shot, and the shots and runs in another order. */
  static Effects unweighted(Effects effects) {
    List<Run> runs = new ArrayList<>();
    for (Run run : effects.runs()) {
      List<Integer> shots = new ArrayList<>();
      for (int index = 0; index < run.size(); index++) {
        shots.addAll(Collections.nCopies((int) run.weight(index), index));
      }
      Collections.shuffle(shots, new Random(1));
      Run.Builder builder = Run.builder(run.name(), effects.qubits());
      shots.forEach(index -> builder.add(run.effect(index), run.logScale(index), 1));
      run.mixedInformation().ifPresent(builder::mixedInformation);
      runs.add(0, builder.build());
    }
    return Effects.of(effects.qubits(), runs);
  }

  private static Operator projector(String setting, int outcome) {
    int qubits = setting.length();
    Operator identity = Operator.identity(qubits);
    Operator product = identity;
    for (int qubit = 1; qubit <= qubits; qubit++) {
      int sign = 1 - 2 * ((outcome >> (qubits - qubit)) & 1);
      Operator pauli = Pauli.on(qubit, setting.charAt(qubit - 1), qubits).operator();
      product = product.times(identity.plus(pauli.times(sign))).times(0.5);
    }
    return product;
  }

  private static Experiment experiment(String observable, Operator drive) {
    return Experiment.of(
        0.05,
        2,
        observable::length,
        time -> drive.times(RATE / 2),
        List.of(new PauliMeasurement(Pauli.of(observable), 0.4, 1)));
  }

  private static Operator sum(String... labels) {
    return List.of(labels).stream().map(Operator::pauli).reduce(Operator::plus).orElseThrow();
  }
}
