package org.contomo.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.contomo.estimators.Samples.TOMOGRAPHY;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import org.contomo.core.estimation.Assignment;
import org.contomo.core.estimation.Counts;
import org.contomo.core.estimation.Effects;
import org.contomo.core.state.DensityMatrix;
import org.contomo.core.state.Operator;
import org.contomo.core.state.States;
import org.junit.jupiter.api.Test;

/** Counts from a readout that errs, with references that show how. */
class ReadoutErrorsTest {
  private static final DensityMatrix PAIR =
      States.w(0.4, States.bloch(0.3, -0.5, 0.2), States.bloch(-0.2, 0.1, 0.6));
  private static final List<String> LETTERS = List.of("X", "-Y", "Z");

  /** P(outcome | state) with crosstalk. */
  private static final double[][] CROSSTALK = {
    {0.94, 0.03, 0.02, 0.01},
    {0.10, 0.85, 0.01, 0.04},
    {0.07, 0.02, 0.88, 0.03},
    {0.03, 0.05, 0.12, 0.80}
  };

  /** Qubit 1 errs with 0.02 and 0.1, and qubit 2 with 0.05 and 0.2. */
  private static final double[][] INDEPENDENT = {
    {0.931, 0.049, 0.019, 0.001},
    {0.196, 0.784, 0.004, 0.016},
    {0.095, 0.005, 0.855, 0.045},
    {0.02, 0.08, 0.18, 0.72}
  };

  private static Assignment single() {
    return Assignment.of("references", new long[][] {{950, 50}, {60, 440}});
  }

  /** Z = 2 (p − b)/(a − b) − 1, with p, a and b the binomial shares of outcome 0. */
  @Test
  void oneQubitHasTheClosedForm() {
    double a = 0.95;
    double b = 0.12;
    double p = 0.7;
    double q = (p - b) / (a - b);
    double references = q * q * a * (1 - a) / 1000 + (1 - q) * (1 - q) * b * (1 - b) / 500;
    Effects one = Counts.on("", 1).add("Z", 7000, 3000).effects(single());
    Reconstruction result = TOMOGRAPHY.estimate(one, "mle");
    assertThat(result.pauli("Z")).isCloseTo(2 * q - 1, within(1e-5));
    assertThat(result.sigma("X")).isEmpty();
    assertThat(result.sigma("Z").orElseThrow())
        .isCloseTo(2 * Math.sqrt(p * (1 - p) / 1e4 + references) / (a - b), within(1e-5));

    // A second table with the same references halves the shots' variance, and not theirs.
    Effects again = Counts.on("", 1).add("Z", 7000, 3000).effects(single());
    assertThat(
            TOMOGRAPHY.estimate(Effects.pool(List.of(one, again)), "mle").sigma("Z").orElseThrow())
        .isCloseTo(2 * Math.sqrt(p * (1 - p) / 2e4 + references) / (a - b), within(1e-5));
  }

  @Test
  void expectedCountsGiveBackTheState() {
    for (double[][] readout : List.of(CROSSTALK, INDEPENDENT)) {
      Effects effects = measure(readout, 100_000_000, 100_000_000, ReadoutErrorsTest::expected);
      for (String estimator : List.of("mle", "linear")) {
        assertThat(TOMOGRAPHY.estimate(effects, estimator).state().traceDistance(PAIR))
            .isLessThan(1e-5);
      }
    }
  }

  /**
   * The references have a tenth of a setting's shots, so that they make most of the error. The mean
   * of z² over 150 trials has a spread near 0.045: a false alarm under 1 time in 10,000.
   */
  @Test
  void errorBarsIncludeTheReferences() {
    Random random = new Random(1);
    for (double[][] readout : List.of(CROSSTALK, INDEPENDENT)) {
      double sum = 0;
      for (int trial = 0; trial < 150; trial++) {
        Effects effects =
            measure(readout, 5000, 500, (shares, shots) -> drawn(shares, shots, random));
        Reconstruction result = TOMOGRAPHY.estimate(effects, "mle");
        for (String label : result.labels()) {
          sum +=
              Math.pow(
                  (result.pauli(label) - PAIR.pauli(label)) / result.sigma(label).orElseThrow(), 2);
        }
      }
      assertThat(sum / (150 * 15)).isBetween(0.75, 1.25);
    }
  }

  @Test
  void referencesThatDoNotFitAreRefused() {
    assertThatThrownBy(() -> Counts.on("pair", 2).add("ZZ", "00", 5).effects(single()))
        .hasMessageContainingAll("references", "1 qubit", "pair");
    Assignment stuck = Assignment.of("", new long[][] {{9, 0}, {9, 0}});
    assertThatThrownBy(() -> Counts.on("", 1).add("Z", 4, 1).effects(stuck))
        .hasMessageContaining("no reference ever gave");
  }

  private static Effects measure(
      double[][] readout,
      int shots,
      int referenceShots,
      BiFunction<double[], Integer, long[]> counter) {
    Counts counts = Counts.on("", 2);
    for (String first : LETTERS) {
      for (String second : LETTERS) {
        double[] shares = new double[4];
        for (int s = 0; s < 4; s++) {
          double ideal =
              projector(first, s / 2)
                  .tensor(projector(second, s % 2))
                  .times(PAIR.operator())
                  .trace();
          for (int outcome = 0; outcome < 4; outcome++) {
            shares[outcome] += ideal * readout[s][outcome];
          }
        }
        counts.add(first + second, counter.apply(shares, shots));
      }
    }
    long[][] references = new long[4][4];
    for (int prepared :
        Arrays.deepEquals(readout, INDEPENDENT) ? List.of(0, 3) : List.of(0, 1, 2, 3)) {
      references[prepared] = counter.apply(readout[prepared], referenceShots);
    }
    return counts.effects(Assignment.of("", references));
  }

  private static Operator projector(String letter, int bit) {
    double sign = letter.startsWith("-") == (bit == 1) ? 1 : -1;
    return Operator.identity(1)
        .plus(Operator.pauli(letter.replace("-", "")).times(sign))
        .times(0.5);
  }

  private static long[] expected(double[] shares, int shots) {
    return Arrays.stream(shares).mapToLong(share -> Math.round(share * shots)).toArray();
  }

  private static long[] drawn(double[] shares, int shots, Random random) {
    long[] counts = new long[shares.length];
    for (int shot = 0; shot < shots; shot++) {
      int outcome = 0;
      for (double left = random.nextDouble() - shares[0];
          left > 0 && outcome < shares.length - 1; ) {
        left -= shares[++outcome];
      }
      counts[outcome]++;
    }
    return counts;
  }
}
