package org.contomo.core.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.contomo.core.InvalidInputException;
import org.contomo.core.RandomStreams;
import org.contomo.core.Workers;
import org.contomo.core.estimation.Effects;
import org.contomo.core.estimation.Run;
import org.contomo.core.experiment.DiffusiveMeasurement;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.experiment.FluorescenceMeasurement;
import org.contomo.core.experiment.MeasurementOperator;
import org.contomo.core.experiment.Signal;
import org.contomo.core.experiment.Stepping;
import org.contomo.core.records.Records;
import org.contomo.core.state.DensityMatrix;
import org.contomo.core.state.Operator;
import org.contomo.core.state.Pauli;
import org.contomo.core.state.RandomStates;
import org.contomo.core.state.States;

class LikelihoodTest {
  private final Engine engine = new Engine(Workers.of(1));

  private double logLikelihood(Experiment experiment, DensityMatrix state, double[][] record) {
    Effects effects = engine.compile(experiment, Records.of(new double[][][] {record}));
    return effects.logScale() + effects.logLikelihood(state.pauli(), engine.workers());
  }

  @Property(seed = "1", tries = 10)
  void equalsThePapersMatrixProduct(@ForAll long seed, @ForAll boolean measureFirst) {
    RandomGenerator random = RandomStreams.of(seed, 0);
    Operator h = Labs.hermitian(2, random);
    double dt = 0.05;
    double tau = 0.4;
    Experiment experiment =
        Labs.undriven(dt, 37, Labs.model(h), Labs.pauli("ZI", tau, 1))
            .withStepping(measureFirst ? Stepping.MEASURE_FIRST : Stepping.EVOLVE_FIRST);
    DensityMatrix state = RandomStates.hilbertSchmidt(2, random);
    double[][] record = engine.simulate(experiment, state, 1, seed).shot(0);

    Operator u = Literal.exp(h.times(0, -dt));
    Operator product = Operator.identity(2);
    for (double r : record[0]) {
      Operator noise = Operator.identity(2).times(r).minus(Operator.pauli("ZI"));
      Operator m =
          Literal.exp(noise.times(noise).times(-dt / (4 * tau)))
              .times(Math.pow(dt / (2 * Math.PI * tau), 0.25));
      product = (measureFirst ? u.times(m) : m.times(u)).times(product);
    }

    assertThat(logLikelihood(experiment, state, record))
        .isCloseTo(Math.log(state.operator().conjugatedBy(product).trace()), within(1e-10));
  }

  @Property(seed = "2", tries = 40, shrinking = ShrinkingMode.OFF)
  void filterAndEffectAgreeWithTheLiteralEquations(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int qubits) {
    checkAgainstLiteral(Labs.random(seed, qubits, qubits == 3 ? 5 : 18), seed);
  }

  @Example
  void fourQubitsAgreeWithTheLiteralEquations() {
    checkAgainstLiteral(Labs.random(11, 4, 2), 11);
  }

  private void checkAgainstLiteral(Experiment experiment, long seed) {
    DensityMatrix state = Labs.state(experiment, seed);
    double[][] record = engine.simulate(experiment, state, 1, seed).shot(0);
    Operator literal = Literal.condition(experiment, state, record);
    Trajectory trajectory = engine.filter(experiment, state, record);

    assertThat(trajectory.logLikelihood()).isCloseTo(Math.log(literal.trace()), within(1e-7));
    assertThat(logLikelihood(experiment, state, record))
        .isCloseTo(trajectory.logLikelihood(), within(1e-10));
    assertThat(trajectory.state(experiment.samples()).pauli())
        .containsExactly(literal.times(1 / literal.trace()).pauliTraces(), within(1e-7));
  }

  @Property(seed = "3", tries = 25, shrinking = ShrinkingMode.OFF)
  void effectsArePositiveEvenForRecordsOfAnotherExperiment(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 2) int qubits) {
    Experiment experiment = Labs.random(seed, qubits, 40);
    RandomGenerator random = RandomStreams.of(seed, 2);
    double[][][] wild = new double[5][experiment.channels().size()][40];
    Arrays.stream(wild)
        .flatMap(Arrays::stream)
        .forEach(r -> Arrays.setAll(r, k -> 12 * random.nextGaussian()));

    Run run = engine.compile(experiment, Records.of(wild)).runs().get(0);

    for (int shot = 0; shot < run.size(); shot++) {
      assertThat(Operator.ofPauli(1, run.effect(shot)).spectrum().min()).isGreaterThan(-1e-9);
    }
  }

  /** Two numbers make a record here, so the integral over all records is a sum on a grid. */
  @Property(seed = "4", tries = 12)
  void recordProbabilitiesSumToOneAtAnyDt(@ForAll long seed, @ForAll @IntRange(max = 3) int kind) {
    RandomGenerator random = RandomStreams.of(seed, 0);
    double dt = 0.05 * Math.pow(100, random.nextDouble());
    List<MeasurementOperator> measurements =
        switch (kind) {
          case 0 -> List.of(Labs.pauli("YZ", 1, 0.6));
          case 1 -> List.of(Labs.pauli("ZI", 1, 0.6), Labs.pauli("XY", 1, 1));
          case 2 -> List.of(new FluorescenceMeasurement(2, 2, 0.7, 0.7, 0.4, 1));
          default -> List.of(new FluorescenceMeasurement(2, 1, 0.4, 0.8, 0, 2));
        };
    int samples = kind % 2 == 0 ? 2 : 1;
    Experiment experiment =
        Labs.undriven(
            dt,
            samples,
            Labs.model(Labs.hermitian(2, random), Operator.lowering(1, 2)),
            measurements.toArray(MeasurementOperator[]::new));
    double step = 0.5 / Math.sqrt(dt);
    double[][][] grid = new double[49 * 49][][];
    for (int i = 0; i < grid.length; i++) {
      int row = i / 49;
      double a = (row - 24) * step;
      double b = (i % 49 - 24) * step;
      grid[i] = samples == 2 ? new double[][] {{a, b}} : new double[][] {{a}, {b}};
    }

    Run run = engine.compile(experiment, Records.of(grid)).runs().get(0);
    Operator sum = Operator.zero(2);
    for (int i = 0; i < run.size(); i++) {
      sum =
          sum.plus(
              Operator.ofPauli(1, run.effect(i)).times(Math.exp(run.logScale(i)) * step * step));
    }

    assertThat(sum.minus(Operator.identity(2)).norm()).isLessThan(1e-9);
  }

  @Example
  void strongEvidenceIsOverturnedByStrongerEvidence() {
    Experiment experiment =
        Labs.undriven(1, 201, Labs.model(Operator.zero(1)), Labs.pauli("Z", 1, 1));
    double[] record = new double[201];
    Arrays.setAll(record, k -> k < 100 ? 1 : k < 200 ? -1 : 0.3);

    Run run = engine.compile(experiment, Records.of(new double[][] {record})).runs().get(0);

    assertThat(run.effect(0)).containsExactly(new double[] {0, 0, Math.tanh(0.3)}, within(1e-12));
  }

  /** The odds pass e⁶⁰⁰ and e⁶⁰⁰⁰ on the way, which no double holds. */
  @Example
  void evidenceOfAnySizeIsOverturned() {
    Labs.Model still = Labs.model(Operator.pauli("IZ"));
    Operator weighted = Operator.pauli("ZI").plus(Operator.pauli("IZ").times(1e-9));
    for (MeasurementOperator z :
        List.of(
            Labs.pauli("ZI", 1, 1),
            DiffusiveMeasurement.of(2, List.of(Signal.of(weighted, 1, 1))))) {
      for (int[] counts : new int[][] {{400, 300}, {300, 400}, {3001, 3000}}) {
        double[] record = new double[counts[0] + counts[1]];
        Arrays.setAll(record, k -> k < counts[0] ? 1 : -1);
        Experiment experiment = Labs.undriven(1, record.length, still, z);
        double expected = Math.tanh(counts[0] - counts[1]);
        double[][] records = {new double[record.length], record};

        Run run = engine.compile(experiment, Records.of(records)).runs().get(0);
        Trajectory filtered = engine.filter(experiment, States.mixed(2), new double[][] {record});

        assertThat(run.effect(1)[Pauli.of("ZI").index() - 1]).isCloseTo(expected, within(1e-7));
        assertThat(filtered.pauli("ZI")[record.length]).isCloseTo(expected, within(1e-7));
        assertThat(run.logScale(1)).isCloseTo(filtered.logLikelihood(), within(1e-7));
      }
    }
  }

  @Example
  void longRecordsStayInRange() {
    Operator h = Operator.pauli("X").plus(Operator.pauli("Z"));
    Experiment experiment = Labs.undriven(0.05, 20_000, Labs.model(h), Labs.pauli("Z", 0.01, 1));
    DensityMatrix state = States.bloch(0.3, -0.5, 0.6);
    double[][] record = engine.simulate(experiment, state, 1, 1).shot(0);

    assertThat(logLikelihood(experiment, state, record))
        .isLessThan(-1000)
        .isCloseTo(engine.filter(experiment, state, record).logLikelihood(), within(1e-7));
  }

  @Example
  void aPulseShorterThanASampleTurnsTheQubitByItsArea() {
    Labs.Pulse pulse = new Labs.Pulse(Operator.pauli("X").times(0.9 / 2 / 1e-4), 0.1231, 0.1232);
    Experiment experiment =
        Experiment.of(
            0.1, 0.3, Labs.model(Operator.zero(1)), pulse, List.of(Labs.pauli("Z", 1e15, 1)));

    Trajectory trajectory = engine.filter(experiment, States.ket("0"), new double[1][3]);

    assertThat(trajectory.state(3).pauli())
        .containsExactly(new double[] {0, -Math.sin(0.9), Math.cos(0.9)}, within(1e-9));
  }

  @Example
  void refusesSamplesThatAreNotFiniteAndRecordsOfTheWrongLength() {
    Experiment experiment =
        Labs.undriven(0.1, 3, Labs.model(Operator.zero(1)), Labs.pauli("Z", 1, 1));
    double[][] records = new double[700][3];
    records[655][2] = Double.NaN;

    assertThatThrownBy(() -> new Engine(Workers.of(3)).compile(experiment, Records.of(records)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("shot 655, sample 2 is NaN");
    assertThatThrownBy(() -> engine.compile(experiment, Records.of(new double[1][4])))
        .hasMessageContainingAll("4 samples", "needs 1 of 3");
  }
}
