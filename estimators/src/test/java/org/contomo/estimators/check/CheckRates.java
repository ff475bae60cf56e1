package org.contomo.estimators.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.contomo.estimators.check.Labs.CONTOMO;
import static org.contomo.estimators.check.Labs.PAIR;
import static org.contomo.estimators.check.Labs.RATE;
import static org.contomo.estimators.check.Labs.STATE;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.records.Records;
import org.contomo.core.state.DensityMatrix;
import org.contomo.core.state.States;
import org.contomo.estimators.fit.FitResult;
import org.contomo.estimators.fit.ParameterFit;
import org.junit.jupiter.api.Test;

/**
 * Measures the model check's false alarms and power, for docs/lab-workflow.md. It takes minutes, so
 * it runs only when named. The property {@code trials} sets its length, and {@code only} picks the
 * rows that match a regular expression.
 */
class CheckRates {
  private static final int TRIALS = Integer.getInteger("trials", 400);
  private static final String ONLY = System.getProperty("only", ".*");

  private int alarms;
  private int runs;

  @Test
  void falseAlarms() {
    Experiment single = Labs.single();
    right("one qubit, 5000 shots", single, STATE, 5000);
    right("one qubit, pure, 30 shots", single, States.ket("r"), 30);
    right("undriven, strong readout, ground state, 1000 shots", strong(), States.ket("0"), 1000);
    right("4 samples a record, 60 shots", single.with("dt", 0.5), STATE, 60);
    right("2000 samples a record, 10 shots", single.with("duration", 40), STATE, 10);
    right("heterodyne, 500 shots", Labs.heterodyne(), States.ket("1"), 500);
    right("Z and X at once, 300 shots", Labs.twoChannels(), STATE, 300);
    right("two qubits, Bell state, 1000 shots", Labs.pair(), States.bell("psi-"), 1000);
    right("lossy pulsed pair, 60 shots", Labs.pulsed(), PAIR, 60);
    right("two parities of three qubits, 40 shots", Labs.parities(), States.ket("010"), 40);
    right("photon counting, 200 shots", Labs.counting(4.7), STATE, 200);
    count(row("after fitting a rate and tau, 500 shots", TRIALS, CheckRates::afterFit));
    System.out.println("false alarms: " + alarms + " of " + runs);
    // At a true rate of 0.5% this fails about once in a thousand runs of the default length.
    assertThat(alarms).isLessThanOrEqualTo(Math.max(3, runs / 100));
  }

  @Test
  void power() {
    Experiment single = Labs.single();
    wrong("drive rate 6% off", single.with(RATE, 4.7 * 1.06), single, STATE);
    wrong("drive rate 3% off", single.with(RATE, 4.7 * 1.03), single, STATE);
    wrong("tau 1% off", single.with("measurements.0.tau", 0.404), single, STATE);
    wrong(
        "efficiency 0.7 taken as 1", single, single.with("measurements.0.efficiency", 0.7), STATE);
    wrong("t1 of 2 durations left out", single, single.with("model.t1", 4), STATE);
    wrong("coupling 6% off", Labs.pair().with("model.coupling", 4.7 * 1.06), Labs.pair(), PAIR);
  }

  private static Experiment strong() {
    return Labs.undriven().with("measurements.0.tau", 0.05);
  }

  private void right(String name, Experiment experiment, DensityMatrix state, int shots) {
    count(row(name, TRIALS, seed -> pValue(experiment, experiment, state, shots, seed)));
  }

  private static void wrong(String name, Experiment model, Experiment truth, DensityMatrix state) {
    double[] pValues = row(name, TRIALS / 8, seed -> pValue(model, truth, state, 5000, seed));
    assertThat(Arrays.stream(pValues).allMatch(p -> p >= 0 && p <= 1)).isTrue();
  }

  private void count(double[] pValues) {
    alarms += below(pValues, CheckResult.LEVEL);
    runs += pValues.length;
  }

  private static double pValue(
      Experiment model, Experiment truth, DensityMatrix state, int shots, long seed) {
    Records records = Labs.simulate(truth, state, shots, seed);
    return ModelCheck.of(CONTOMO.engine(), model)
        .withSeed(seed)
        .run(records, Labs.mle(model, records))
        .pValue();
  }

  private static double afterFit(long seed) {
    Records records = Labs.simulate(Labs.single(), STATE, 500, seed);
    FitResult fit =
        ParameterFit.of(CONTOMO, Labs.single().with(RATE, 5), List.of(RATE, "measurements.0.tau"))
            .run(records);
    return ModelCheck.of(CONTOMO.engine(), fit.experiment())
        .withFitted(fit.paths())
        .withSeed(seed)
        .run(fit.records(), fit.state())
        .pValue();
  }

  private static double[] row(String name, int trials, LongToDoubleFunction trial) {
    if (!name.matches(ONLY)) {
      return new double[0];
    }
    long first = 1_000_000L * name.hashCode();
    double[] pValues = LongStream.range(first, first + trials).mapToDouble(trial).toArray();
    System.out.printf(
        Locale.ROOT,
        "%-55s %4d runs: %3d warn, %3d below 0.05, %3d below 0.5%n",
        name,
        trials,
        below(pValues, CheckResult.LEVEL),
        below(pValues, 0.05),
        below(pValues, 0.5));
    return pValues;
  }

  private static int below(double[] pValues, double level) {
    return (int) Arrays.stream(pValues).filter(p -> !(p >= level)).count();
  }
}
