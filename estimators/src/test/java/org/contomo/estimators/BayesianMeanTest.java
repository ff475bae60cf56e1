package org.contomo.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.contomo.estimators.Samples.PAIR;
import static org.contomo.estimators.Samples.SINGLE;
import static org.contomo.estimators.Samples.TOMOGRAPHY;
import static org.contomo.estimators.Samples.axes;
import static org.contomo.estimators.Samples.records;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.contomo.core.InvalidInputException;
import org.contomo.core.RandomStreams;
import org.contomo.core.Workers;
import org.contomo.core.estimation.Effects;
import org.contomo.core.estimation.Run;
import org.contomo.core.state.DensityMatrix;
import org.contomo.core.state.RandomStates;
import org.contomo.core.state.States;
import org.contomo.estimators.check.Labs;
import org.junit.jupiter.api.Test;

/**
 * Means are held to 0.2 sigma and sigmas to 15%, over four times their Monte Carlo errors: all the
 * comparisons together raise a false alarm less than 1 time in 100.
 */
class BayesianMeanTest {
  @Test
  void oneQubitAgreesWithWeightedDrawsFromEachPrior() {
    Effects effects = records(SINGLE, Samples.PURE, 30, 1);
    compare(effects, "hilbert-schmidt", random -> RandomStates.hilbertSchmidt(1, random));
    compare(effects, "bures", random -> RandomStates.bures(1, random));
    compare(effects, "induced:1", random -> RandomStates.pure(1, random));
    compare(effects, "induced:5", random -> RandomStates.induced(1, 5, random));
  }

  @Test
  void twoQubitsAgreeWithWeightedDrawsFromEachPrior() {
    Effects effects = records(PAIR, Samples.PURE_PAIR, 30, 2);
    compare(effects, "bures", random -> RandomStates.bures(2, random));
    compare(effects, "induced:2", random -> RandomStates.induced(2, 2, random));
  }

  /**
   * The eigenvalues have the density Π λ^(−1/4) Π (λᵢ − λⱼ)²/(λᵢ + λⱼ)^(5/2), which is drawn here
   * by weighting draws from Π λ^(−1/2). Counts that say nothing leave the sampler with the prior.
   */
  @Test
  void anyRankIsSampledAsItsFormulaSays() {
    RandomGenerator random = RandomStreams.of(1, 1);
    double total = 0;
    double purity = 0;
    for (int k = 0; k < 200_000; k++) {
      double[] values = new double[4];
      Arrays.setAll(values, i -> Math.pow(random.nextGaussian(), 2));
      double sum = Arrays.stream(values).sum();
      double weight = 1;
      for (int i = 0; i < 4; i++) {
        for (int j = 0; j < i; j++) {
          double pair = (values[i] + values[j]) / sum;
          weight *= Math.pow((values[i] - values[j]) / sum, 2) / Math.pow(pair, 2.5);
        }
        weight *= Math.pow(values[i] / sum, 0.25);
      }
      total += weight;
      purity += weight * Arrays.stream(values).map(v -> v * v / (sum * sum)).sum();
    }
    Effects nothing = Effects.of(2, List.of(Run.builder("", 2).add(new double[15], 0, 1).build()));
    Reconstruction result = TOMOGRAPHY.withPrior("any-rank").estimate(nothing, "bme:ess=1000");
    assertThat(meanPurity(result)).isCloseTo(purity / total, within(0.03));
  }

  @Test
  void theWarningOnAPureStateLeadsToAPriorThatFindsIt() {
    Effects effects = records(PAIR, States.bell("psi-"), 4000, 1);
    Reconstruction flat = TOMOGRAPHY.estimate(effects, "bme");
    assertThat(flat.warnings()).singleElement().asString().contains("any-rank");
    assertThat(flat.interval95("YY").orElseThrow().contains(-1)).isFalse();
    Reconstruction advised = TOMOGRAPHY.withPrior("any-rank").estimate(effects, "bme:ess=250");
    assertThat(advised.warnings()).isEmpty();
    assertThat(advised.interval95("YY").orElseThrow().contains(-1)).isTrue();
  }

  /** Under induced:K, counts along Z alone make (1 + z)/2 a beta variable. */
  @Test
  void aThinPosteriorFillsItsBlindDirections() {
    Reconstruction result =
        TOMOGRAPHY
            .withPrior("induced:3")
            .estimate(axes(0, 0, 0, 0, 800_000, 200_000), "bme:ess=1000");
    double sigma = 2 * Math.sqrt(0.8 * 0.2 / 1e6);
    assertThat(result.pauli("Z")).isCloseTo(0.6, within(0.2 * sigma));
    assertThat(result.sigma("Z").orElseThrow()).isCloseTo(sigma, within(0.15 * sigma));
    // The density 1 − r²/R² on a disc of radius R = 0.8 gives x the variance R²/6.
    assertThat(result.sigma("X").orElseThrow()).isCloseTo(0.8 / Math.sqrt(6), within(0.03));
    assertThat(result.diagnostics().get("rHat")).isLessThan(1.02);
  }

  @Test
  void anOutcomeNeverSeenGivesTheBetaDistributionAndReachesTheBoundary() {
    Reconstruction result = TOMOGRAPHY.estimate(axes(0, 0, 0, 0, 996, 0), "bme:ess=1000");
    assertThat(result.pauli("Z")).isCloseTo(0.996, within(0.0005));
    assertThat(result.interval95("Z").orElseThrow().upper()).isCloseTo(1, within(1e-12));
  }

  @Test
  void aGaussianPriorMultipliesAGaussianLikelihood() {
    Reconstruction result =
        TOMOGRAPHY
            .withPrior("gaussian:state=pauli:0.02,-0.04,0.06,width=0.01")
            .estimate(axes(5000, 5000, 5000, 5000, 5000, 5000), "bme");
    assertThat(result.pauli()).containsExactly(new double[] {0.01, -0.02, 0.03}, within(0.0014));
    assertThat(result.sigma("Y").orElseThrow()).isCloseTo(0.01 / Math.sqrt(2), within(0.001));
    assertThat(result.warnings()).anyMatch(w -> w.contains("The prior holds the mean"));
  }

  @Test
  void manyShotsRunOnTheCheckedSurrogate() {
    Effects effects = records(SINGLE, Labs.STATE, 100_000, 1);
    Reconstruction mean = TOMOGRAPHY.estimate(effects, "bme");
    Reconstruction maximum = TOMOGRAPHY.estimate(effects, "mle");
    assertThat(mean.diagnostics().get("surrogateError")).isStrictlyBetween(0.0, 0.04);
    assertThat(mean.warnings()).isEmpty();
    for (String label : mean.labels()) {
      assertAgrees(mean, label, maximum.pauli(label), maximum.sigma(label).orElseThrow());
    }
  }

  @Test
  void poorSamplingIsReported() {
    Effects effects = records(PAIR, States.bell("psi-"), 1000, 1);
    assertThat(TOMOGRAPHY.estimate(effects, "bme:effort=1e-9").warnings())
        .anyMatch(w -> w.contains("mixed poorly"));
    Reconstruction grid = TOMOGRAPHY.estimate(effects, "bme:method=grid,states=500");
    assertThat(grid.warnings()).anyMatch(w -> w.contains("of the 500 trial states"));
    assertThat(grid.sigma("ZZ").orElseThrow()).isGreaterThan(0.1);
  }

  @Test
  void pureStatesWithABlindDirectionAreRefused() {
    Effects effects = axes(0, 0, 600, 400, 700, 300);
    assertThatThrownBy(() -> TOMOGRAPHY.withPrior("induced:1").estimate(effects, "bme"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("separate peaks");
  }

  private static void compare(
      Effects effects, String prior, Function<RandomGenerator, DensityMatrix> draw) {
    RandomGenerator random = RandomStreams.of(1, 1);
    int n = (1 << (2 * effects.qubits())) - 1;
    double[][] moments = new double[3][n + 1];
    for (int k = 0; k < 15_000; k++) {
      DensityMatrix state = draw.apply(random);
      double weight = Math.exp(effects.logLikelihood(state.pauli(), Workers.of(1)));
      double[] values = Arrays.copyOf(state.pauli(), n + 1);
      values[n] = state.purity();
      for (int p = 0; p <= n; p++) {
        moments[0][p] += weight;
        moments[1][p] += weight * values[p];
        moments[2][p] += weight * values[p] * values[p];
      }
    }
    for (String method :
        n == 3 ? List.of("bme:ess=1000", "bme:method=grid") : List.of("bme:ess=1000")) {
      Reconstruction result = TOMOGRAPHY.withPrior(prior).estimate(effects, method);
      for (int p = 0; p < n; p++) {
        double mean = moments[1][p] / moments[0][p];
        double sigma = Math.sqrt(moments[2][p] / moments[0][p] - mean * mean);
        assertAgrees(result, result.labels().get(p), mean, sigma);
      }
      // The purity tells the priors apart far better than any one component.
      assertThat(meanPurity(result))
          .as(prior)
          .isCloseTo(moments[1][n] / moments[0][n], within(0.02));
    }
  }

  private static double meanPurity(Reconstruction result) {
    return Arrays.stream(result.posterior().orElseThrow())
        .mapToDouble(c -> DensityMatrix.ofPauli(c).purity())
        .average()
        .orElseThrow();
  }

  private static void assertAgrees(Reconstruction result, String label, double mean, double sigma) {
    assertThat(result.pauli(label)).isCloseTo(mean, within(0.2 * sigma));
    assertThat(result.sigma(label).orElseThrow()).isCloseTo(sigma, within(0.15 * sigma));
  }
}
