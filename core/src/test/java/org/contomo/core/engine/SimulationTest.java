package org.contomo.core.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.contomo.core.RandomStreams;
import org.contomo.core.Workers;
import org.contomo.core.estimation.Effects;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.experiment.FluorescenceMeasurement;
import org.contomo.core.experiment.MeasurementOperator;
import org.contomo.core.records.Records;
import org.contomo.core.state.DensityMatrix;
import org.contomo.core.state.Operator;
import org.contomo.core.state.States;

/**
 * Each comparison allows five standard errors, so it raises a false alarm once in 1.7 million. The
 * class makes under 1000 of them: a false-alarm rate below 0.06% for any choice of seeds.
 */
class SimulationTest {
  private final Engine engine = new Engine(Workers.of(1));

  private static void assertMean(int count, IntToDoubleFunction value, double expected) {
    SummaryStatistics statistics = new SummaryStatistics();
    IntStream.range(0, count).mapToDouble(value).forEach(statistics::addValue);
    assertThat(statistics.getMean())
        .isCloseTo(
            expected, within(1e-12 + 5 * statistics.getStandardDeviation() / Math.sqrt(count)));
  }

  @Example
  void theMeanOfTrajectoriesFollowsTheLindbladEquationWithLossAndDecay() {
    Operator h = Operator.ofPauli(0, new double[] {1.1, -0.7, 0.9});
    Experiment experiment =
        Labs.undriven(
            0.04,
            15,
            Labs.model(h, Operator.lowering(1, 1).times(0.8)),
            Labs.pauli("Z", 1.2, 0.4),
            new FluorescenceMeasurement(1, 1, 2, 0.6, 0.5, 1));
    DensityMatrix state = States.bloch(0.5, -0.6, -0.55);
    int shots = 3000;
    Records records = engine.simulate(experiment, state, shots, 5);
    List<double[]> ends =
        IntStream.range(0, shots)
            .mapToObj(
                shot -> engine.filter(experiment, state, records.shot(shot)).state(15).pauli())
            .toList();

    double[] lindblad = Literal.lindblad(experiment, state).pauliTraces();

    assertThat(engine.meanTrajectory(experiment, state).state(15).pauli())
        .containsExactly(lindblad, within(1e-9));
    for (int p : new int[] {0, 1, 2}) {
      assertMean(shots, shot -> ends.get(shot)[p], lindblad[p]);
    }
  }

  @Example
  void theMeanSignalFollowsTheLindbladEquationForKetsAndForDensityMatrices() {
    for (double efficiency : new double[] {1, 0.5}) {
      Operator h = Labs.hermitian(2, RandomStreams.of(3, 0));
      Experiment experiment =
          Labs.undriven(
              0.02, 40, Labs.model(h), Labs.pauli("YZ", 0.2, efficiency), Labs.pauli("XX", 0.3, 1));
      DensityMatrix state = Labs.state(experiment, 8);
      Records records = engine.simulate(experiment, state, 40_000, 6);
      double[][] signal = engine.meanSignal(experiment, state);
      for (int channel : new int[] {0, 1}) {
        for (int sample : new int[] {0, 7, 20, 39}) {
          assertMean(
              records.size(), shot -> records.get(shot, channel, sample), signal[channel][sample]);
        }
      }
    }
  }

  /**
   * If records are drawn as their likelihood says, the score has mean zero and innovations are
   * white.
   */
  @Property(seed = "7", tries = 20, shrinking = ShrinkingMode.OFF)
  void recordsFollowTheirLikelihood(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 2) int qubits) {
    Experiment experiment = Labs.random(seed, qubits, 12);
    DensityMatrix state =
        Labs.state(experiment, seed).mix(0.1, States.mixed(experiment.unknownQubits().size()));
    boolean general = experiment.measurements().stream().anyMatch(it -> it.diffusive().isEmpty());
    int shots = general ? 500 : 20_000;
    Records records = engine.simulate(experiment, state, shots, seed);
    Effects effects = engine.compile(experiment, records);
    double[] score = effects.score(state.pauli(), engine.workers());
    double[][] information = effects.information(state.pauli(), engine.workers());
    Prediction prediction = engine.predict(experiment, state, records);

    for (int p = 0; p < score.length; p++) {
      assertThat(Math.abs(score[p])).isLessThan(5 * Math.sqrt(information[p][p]) + 1e-9);
    }
    for (int channel : IntStream.range(0, records.channels()).toArray()) {
      IntToDoubleFunction innovation =
          i ->
              (records.get(i / 12, channel, i % 12)
                      - prediction.means().get(i / 12, channel, i % 12))
                  / Math.sqrt(prediction.variances().get(i / 12, channel, i % 12));
      assertMean(12 * shots, innovation, 0);
      assertMean(12 * shots, i -> Math.pow(innovation.applyAsDouble(i), 2), 1);
    }
  }

  @Example
  void eachQuadratureHasTheRightSignAndVarianceOnTheEquator() {
    double dt = 0.5;
    double efficiency = 0.8;
    // A sample averages a mean that decays as exp(-t/2) over its length.
    double window = (1 - Math.exp(-dt / 2)) / (dt / 2);
    for (int quadratures : new int[] {1, 2}) {
      double phase = quadratures == 1 ? 0.6 : 0;
      MeasurementOperator fast =
          new FluorescenceMeasurement(1, 1, 1, efficiency, phase, quadratures);
      for (MeasurementOperator measurement : List.of(fast, new Labs.Opaque(fast))) {
        for (String ket : List.of("+", "-", "r", "l")) {
          DensityMatrix state = States.ket(ket);
          Experiment experiment = Labs.undriven(dt, 1, Labs.model(Operator.zero(1)), measurement);
          int shots = measurement.equals(fast) ? 100_000 : 3000;
          Records records = engine.simulate(experiment, state, shots, ket.charAt(0));
          for (int channel : IntStream.range(0, quadratures).toArray()) {
            double angle = phase + channel * Math.PI / 2;
            double mean =
                window * (Math.cos(angle) * state.pauli("X") + Math.sin(angle) * state.pauli("Y"));
            double noise = quadratures / efficiency / dt;
            assertMean(shots, shot -> records.get(shot, channel, 0), mean);
            // Vacuum noise, and twice the excited population of 1/2 in signal units.
            assertMean(
                shots, shot -> Math.pow(records.get(shot, channel, 0), 2), noise + window * window);
          }
        }
      }
    }
  }

  /** The Kolmogorov–Smirnov test here has a false-alarm rate of 1e-6. */
  @Example
  void noiseIsNormalAndIndependent() {
    Experiment experiment =
        Labs.undriven(1, 50, Labs.model(Operator.zero(1)), Labs.pauli("Z", 1, 1));
    Records records = engine.simulate(experiment, States.ket("0"), 4000, 9);
    double[] noise =
        IntStream.range(0, 200_000).mapToDouble(i -> records.get(i / 50, 0, i % 50) - 1).toArray();

    KolmogorovSmirnovTest test = new KolmogorovSmirnovTest();
    double distance = test.kolmogorovSmirnovStatistic(new NormalDistribution(), noise);
    assertThat(2 * Math.exp(-2 * noise.length * distance * distance)).isGreaterThan(1e-6);
    assertMean(noise.length, i -> Math.pow(noise[i], 4), 3);
    for (int lag : new int[] {1, 4, 8, 50}) {
      assertMean(noise.length - lag, i -> noise[i] * noise[i + lag], 0);
      assertMean(
          noise.length - lag,
          i -> (noise[i] * noise[i] - 1) * (noise[i + lag] * noise[i + lag] - 1),
          0);
    }
  }

  /** An undriven qubit's effect has e = tanh(a), with a normal of mean ±T/τ and variance T/τ. */
  @Example
  void theFisherMatrixOfAnUndrivenQubitMatchesItsIntegral() {
    Experiment experiment =
        Labs.undriven(0.1, 10, Labs.model(Operator.zero(1)), Labs.pauli("Z", 1, 1));
    NormalDistribution a = new NormalDistribution(1, 1);
    double integral =
        IntStream.range(-1000, 1000)
            .mapToDouble(i -> 0.01 * a.density(0.01 * i) * Math.pow(Math.tanh(0.01 * i), 2))
            .sum();

    double[][] fisher = engine.information(experiment, States.mixed(1), 100_000, 1).matrix();

    assertThat(fisher[2][2]).isCloseTo(integral, within(5 * 0.5 / Math.sqrt(100_000)));
    assertThat(fisher[0][0] + fisher[1][1]).isZero();
  }
}
