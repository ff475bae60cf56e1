package org.contomo.tests;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.contomo.core.RandomStreams;
import org.contomo.core.estimation.Counts;
import org.contomo.core.estimation.Effects;
import org.contomo.core.estimation.Run;
import org.contomo.core.experiment.ControlHamiltonian;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.experiment.PauliMeasurement;
import org.contomo.core.records.Records;
import org.contomo.core.state.DensityMatrix;
import org.contomo.core.state.Operator;
import org.contomo.core.state.Pauli;

/** Data that determine every component of a state of one or two qubits. */
final class SimulatedData {
  private static final double RATE = 1.5 * Math.PI;
  private static final double DURATION = 2;
  private static final int SEGMENTS = 10;

  /** The root mean square of a scrambling Hamiltonian's energies. */
  private static final double SCRAMBLING = 12;

  private static final Experiment ONE_QUBIT = experiment("Z", sum("X", "Y", "Z").times(0.58));
  private static final Experiment TWO_QUBITS =
      experiment("ZI", sum("XI", "YI", "IY", "IZ").times(0.71).plus(sum("XX")));

  private static final List<Experiment> WEAK = List.of(scrambled("Z", 1), scrambled("ZI", 1));

  private SimulatedData() {}

  /** Returns an experiment with a strong measurement, of which the mean signal shows only part. */
  static Experiment strong(int qubits) {
    return qubits == 1 ? ONE_QUBIT : TWO_QUBITS;
  }

  /** Returns an experiment whose mean signal alone shows the whole state, nearly at its best. */
  static Experiment weak(int qubits) {
    return WEAK.get(qubits - 1);
  }

  /** Returns two experiments on a qubit, with different samples, each blind without the other. */
  static List<Experiment> complementary() {
    return List.of(
        experiment("Z", 0.05, 2, time -> sum("X").times(RATE / 2)),
        experiment("Z", 0.08, 1.5, time -> sum("Y").times(RATE / 3)));
  }

  /** Returns a Hamiltonian with no symmetry, whose Pauli terms have the variance 1. */
  static Operator hamiltonian(int qubits, RandomGenerator random) {
    return Operator.ofPauli(
        0, DoubleStream.generate(random::nextGaussian).limit((1 << (2 * qubits)) - 1).toArray());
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

  /** Returns the same records in the order of their first samples. */
  static Records sorted(Records records) {
    return Records.of(
        shots(records)
            .sorted(Comparator.comparingDouble(shot -> shot[0][0]))
            .toArray(double[][][]::new));
  }

  /** Returns records without their last channel, that of a final readout. */
  static Records withoutOutcomes(Records records) {
    return Records.of(
        shots(records)
            .map(shot -> Arrays.copyOf(shot, shot.length - 1))
            .toArray(double[][][]::new));
  }

  private static Stream<double[][]> shots(Records records) {
    return IntStream.range(0, records.size()).mapToObj(records::shot);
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
    return experiment(observable, 0.05, 0.4, time -> drive.times(RATE / 2));
  }

  private static Experiment experiment(
      String observable, double dt, double tau, ControlHamiltonian control) {
    return Experiment.of(
        dt,
        DURATION,
        observable::length,
        control,
        List.of(new PauliMeasurement(Pauli.of(observable), tau, 1)));
  }

  private static Experiment scrambled(String observable, long seed) {
    RandomGenerator random = RandomStreams.of(seed, 0);
    List<Operator> segments =
        Stream.generate(() -> hamiltonian(observable.length(), random))
            .map(h -> h.times(SCRAMBLING * Math.sqrt(h.dimension()) / h.norm()))
            .limit(SEGMENTS)
            .toList();
    return experiment(observable, 0.025, 2, new Segments(segments));
  }

  /** Hamiltonians that share the record equally. */
  private record Segments(List<Operator> parts) implements ControlHamiltonian {
    @Override
    public Operator at(double time) {
      return parts.get(Math.max(0, Math.min(SEGMENTS - 1, (int) (time / DURATION * SEGMENTS))));
    }

    @Override
    public double[] breakpoints() {
      return IntStream.range(1, SEGMENTS).mapToDouble(i -> i * DURATION / SEGMENTS).toArray();
    }

    @Override
    public boolean isPiecewiseConstant() {
      return true;
    }
  }

  private static Operator sum(String... labels) {
    return List.of(labels).stream().map(Operator::pauli).reduce(Operator::plus).orElseThrow();
  }
}
