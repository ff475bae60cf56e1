package org.contomo.controls.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.StatUtils;
import org.contomo.controls.Setups;
import org.contomo.core.InvalidInputException;
import org.contomo.core.Workers;
import org.contomo.core.engine.Engine;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.state.DensityMatrix;
import org.contomo.core.state.Operator;
import org.contomo.core.state.States;
import org.junit.jupiter.api.Test;

/** Sampled figures get five standard errors, for a false alarm in under 1e-4 of seeds in all. */
class AnalyzerTest {
  private static final Analyzer ANALYZER = new Analyzer(Setups.ENGINE).withSimulatedShots(4096);

  @Test
  void weakLimitHasItsClosedForm() {
    double omega = 4;
    Experiment experiment = Setups.single("X").with("control.drives.0.rate", omega);
    double[][] weak = ANALYZER.weakFisher(experiment).orElseThrow().matrix();
    // Z(t) = Z cos Ωt + Y sin Ωt.
    double factor = Math.exp(-2 / 0.8) / 0.4;
    double ripple = Math.sin(4 * omega) / (4 * omega);
    assertThat(weak[2][2]).isCloseTo(factor * (1 + ripple), within(1e-7));
    assertThat(weak[1][1]).isCloseTo(factor * (1 - ripple), within(1e-7));
    assertThat(weak[1][2])
        .isCloseTo(factor * Math.pow(Math.sin(2 * omega), 2) / (2 * omega), within(1e-7));
    assertThat(weak[0]).containsOnly(new double[] {0}, within(1e-15));
  }

  @Test
  void exactMatrixTendsToTheWeakLimit() {
    Experiment experiment =
        Setups.remote(List.of(0.3, 0.8, -0.2), "0", "0")
            .with("measurements.0.tau", 1e4)
            .with("measurements.1", Map.of("type", "gaussian", "observable", "XZ", "tau", 3e4))
            .withControl(
                t ->
                    Operator.pauli("YI")
                        .times(Math.sin(2 * t))
                        .plus(Operator.pauli("IZ").times(t)));
    Analysis analysis = ANALYZER.withSimulatedShots(1 << 14).analyze(experiment);
    assertMatches(analysis.fisher(), analysis.weakFisher().orElseThrow().matrix(), 1);
  }

  @Test
  void undrivenQubitHasTheInformationOfOneGaussianReading() {
    double z = 0.6;
    double s = 2 / 0.4;
    double expected = 0;
    for (double x = -40; x < 40; x += 0.01) {
      double density = Math.exp(-(x - s) * (x - s) / (2 * s)) / Math.sqrt(2 * Math.PI * s);
      double mirrored = density * Math.exp(-2 * x);
      double slope = (density - mirrored) / 2;
      expected += 0.01 * slope * slope / ((density + mirrored) / 2 + z * slope);
    }
    FisherMatrix fisher = ANALYZER.withState(States.bloch(0.5, 0, z)).fisher(Setups.single("0"));
    assertMatches(fisher, new double[][] {{0, 0, 0}, {0, 0, 0}, {0, 0, expected}}, 1);
    assertThat(fisher.cramerRao(100)).containsOnlyKeys("Z");
    assertThat(fisher.cramerRao(100).get("Z"))
        .isCloseTo(1 / Math.sqrt(100 * fisher.matrix()[2][2]), within(1e-12));
    assertThat(fisher.shotsFor(0.01)).isEmpty();
  }

  @Test
  void agreesWithRecordsOfTheStateItself() {
    DensityMatrix state = States.bloch(-0.4, -0.6, 0.3);
    Experiment experiment = Setups.single("XYZ");
    double[][] direct = Setups.ENGINE.information(experiment, state, 1 << 16, 5).matrix();
    assertMatches(ANALYZER.withState(state).fisher(experiment), direct, 1.1);
  }

  @Test
  void ranksAreThoseOfAnIndependentModel() {
    assertRanks(Setups.single("X"), 2, 2);
    assertRanks(Setups.single("XY"), 2, 2);
    assertRanks(Setups.single("XYZ"), 3, 3);
    assertRanks(Setups.pair("Y", "Z"), 4, 4);
    assertRanks(Setups.pair("0", "XYZ"), 4, 4);
    assertRanks(Setups.pair("XY", "YZ"), 8, 15);
    assertRanks(Setups.pair("XYZ", "XYZ"), 13, 15);
    assertRanks(Setups.remote(List.of(1.0, 0.0, 0.0), "0", "XYZ"), 0, 0);
    assertRanks(Setups.single("XYZ").with("measurements.0.tau", 1e9), 3, 3);
    // The first sample is projective, and exp(−T/2τ) underflows.
    assertRanks(Setups.single("XYZ").with("measurements.0.tau", 1e-4), 3, 1);
  }

  @Test
  void reachableIsNotIdentifiable() {
    Analysis analysis = ANALYZER.withState(States.ket("+")).analyze(Setups.single("XY"));
    assertThat(analysis.reachability().chains()).hasSize(3);
    assertThat(analysis.fisher().traceInverse()).isEmpty();
    assertThat(analysis.fisher().cramerRao(1)).containsOnlyKeys("Z");
    assertThat(analysis.verdict(0.01)).contains("cannot").endsWith("blind to 0.71 X + 0.71 Y.");
  }

  @Test
  void shotsAndErrorsAreInverse() {
    Analysis analysis = ANALYZER.analyze(Setups.pair("XY", "YZ").with("dt", 0.01));
    FisherMatrix fisher = analysis.fisher();
    assertThat(fisher.traceInverse().orElseThrow()).isCloseTo(314, within(5 * fisher.traceError()));
    double shots = fisher.shotsFor(0.02).orElseThrow();
    assertThat(fisher.cramerRao(shots).values()).allMatch(error -> error <= 0.02);
    assertThat(fisher.cramerRao(shots - 1).values()).anyMatch(error -> error > 0.02);
    assertThat(analysis.gillMassarBound()).isCloseTo(75, within(1e-9));
    assertThat(analysis.warnings()).isEmpty();
  }

  /** The spread of 60 values is known to 9%. */
  @Test
  void samplingErrorIsTheSpreadOverSeeds() {
    Experiment experiment = Setups.single("XYZ").with("dt", 0.2);
    List<FisherMatrix> all =
        LongStream.range(0, 60)
            .mapToObj(seed -> ANALYZER.withSeed(seed).fisher(experiment))
            .toList();
    double[] traces = all.stream().mapToDouble(FisherMatrix::tracePseudoinverse).toArray();
    double claimed = all.stream().mapToDouble(FisherMatrix::traceError).average().orElseThrow();
    assertThat(Math.sqrt(StatUtils.variance(traces))).isCloseTo(claimed, withinPercentage(45));
  }

  @Test
  void pureStateHasItsOwnBoundAndAWarning() {
    Analysis pure = ANALYZER.withState(States.bloch(0.6, 0, -0.8)).analyze(Setups.single("XYZ"));
    assertThat(pure.gillMassarBound()).isCloseTo(4, within(1e-6));
    assertThat(pure.fisher().traceInverse().orElseThrow()).isBetween(4.0, 12.4);
    assertThat(pure.warnings()).singleElement().asString().contains("boundary");
    Analysis inside = ANALYZER.withState(States.bloch(0, 0.6, 0)).analyze(Setups.single("XYZ"));
    assertThat(inside.gillMassarBound()).isCloseTo(2.8 * 2.8, within(1e-9));
  }

  @Test
  void warnsOfADirectionThatIsBarelySeen() {
    Experiment tilted = Setups.single("X").with("control.drives.0.axis", List.of(1, 0, 0.01));
    assertThat(ANALYZER.analyze(tilted).warnings()).singleElement().asString().contains("barely");
  }

  @Test
  void photonCountingHasAnExactMatrixAndNoWeakLimit() {
    Analysis analysis = ANALYZER.withSimulatedShots(1).analyze(Setups.counting("0"));
    // A click has e = −1, and its absence e = (1 − k)/(1 + k), where k = exp(−T).
    double k = Math.exp(-2);
    assertMatches(
        analysis.fisher(), new double[][] {{0, 0, 0}, {0, 0, 0}, {0, 0, (1 - k) / (1 + k)}}, 1);
    assertThat(analysis.weakFisher()).isEmpty();
    assertThat(analysis.warnings()).singleElement().asString().contains("Gaussian");
  }

  @Test
  void threadsChangeNothing() {
    Analyzer three = new Analyzer(new Engine(Workers.of(3))).withSimulatedShots(4096);
    assertThat(three.fisher(Setups.single("XYZ")).matrix())
        .isDeepEqualTo(ANALYZER.fisher(Setups.single("XYZ")).matrix());
  }

  @Test
  void refusesAStateOfOtherQubits() {
    assertThatThrownBy(() -> ANALYZER.withState(States.mixed(2)).fisher(Setups.single("X")))
        .isInstanceOf(InvalidInputException.class);
  }

  private static void assertRanks(Experiment experiment, int weak, int exact) {
    Analysis analysis = ANALYZER.withSimulatedShots(1).analyze(experiment);
    assertThat(analysis.weakFisher().orElseThrow().rank()).isEqualTo(weak);
    assertThat(analysis.fisher().rank()).isEqualTo(exact);
  }

  /** The factor allows for the sampling error of what is expected. */
  private static void assertMatches(FisherMatrix fisher, double[][] expected, double factor) {
    for (int p = 0; p < expected.length; p++) {
      for (int q = 0; q < expected.length; q++) {
        assertThat(fisher.matrix()[p][q])
            .isCloseTo(expected[p][q], within(5 * factor * fisher.samplingError()[p][q] + 1e-20));
      }
    }
  }
}
