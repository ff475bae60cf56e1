package org.contomo.tests;

import static org.contomo.tests.Checks.require;

import java.util.Arrays;
import java.util.Map;
import java.util.random.RandomGenerator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.contomo.core.InvalidInputException;
import org.contomo.core.RandomStreams;
import org.contomo.core.Workers;
import org.contomo.core.estimation.Effects;
import org.contomo.core.estimation.Estimate;
import org.contomo.core.estimation.EstimationRequest;
import org.contomo.core.estimation.Estimator;
import org.contomo.core.internal.NotAState;
import org.contomo.core.state.DensityMatrix;
import org.contomo.core.state.RandomStates;
import org.contomo.core.state.States;

/**
 * The contract of an {@link Estimator}, under the flat prior, on random states with no symmetry.
 *
 * <p>Errors are measured in units of the Cramér–Rao bound, as δᵀ J δ with J the observed
 * information. An estimator whose variance is at most {@link #inefficiency} times that bound, in
 * every direction, fails the whole contract with probability under 10⁻⁵.
 */
public abstract class EstimatorContract extends PluginContract<Estimator> {
  /** A χ² variate passes k + 2√(kx) + 2x with probability under exp(−x). */
  private static final double SURPRISE = 16;

  private static final double SIGMAS = 6;

  /** Tests the estimator with this id, and parameters by name. */
  protected EstimatorContract(String id, Map<String, ?> parameters) {
    super(Estimator.KIND, id, parameters);
  }

  /** Returns 2, or 1 for an estimator that works on single qubits only. */
  protected int qubits() {
    return 2;
  }

  /** Returns whether estimates are always states, which is the default. */
  protected boolean isAlwaysPhysical() {
    return true;
  }

  /** Returns how many times the Cramér–Rao bound the variance may be, by default 2. */
  protected double inefficiency() {
    return 2;
  }

  /** From projective counts, the error is of the statistical size, and so falls as 1/√N. */
  @Property(seed = "1")
  public void recoversStatesFromCounts(@ForAll("sizes") int qubits) {
    RandomGenerator random = RandomStreams.of(1, qubits);
    for (int shots : new int[] {500, 50_000}) {
      DensityMatrix truth = interior(qubits, random);
      requireRecovered(SimulatedData.counts(truth, shots, random), truth);
    }
  }

  /** From continuous records, the error is of the statistical size. */
  @Property(seed = "1")
  public void recoversStatesFromRecords(@ForAll("sizes") int qubits) {
    DensityMatrix truth = interior(qubits, RandomStreams.of(2, qubits));
    requireRecovered(SimulatedData.records(truth, 4000, 2), truth);
  }

  /** A pure state, on the boundary, is recovered too. */
  @Property(seed = "1")
  public void recoversPureStates(@ForAll("sizes") int qubits) {
    RandomGenerator random = RandomStreams.of(3, qubits);
    DensityMatrix truth = RandomStates.pure(qubits, random);
    DensityMatrix found = estimate(SimulatedData.counts(truth, 4000, random)).state();
    require(
        found.traceDistance(truth) < 0.07 * Math.sqrt(inefficiency()),
        "the pure state %s was estimated as %s",
        truth,
        found);
  }

  /** One shot of each setting gives an estimate, or a refusal with a message for the user. */
  @Property(seed = "1")
  public void survivesScarceData(@ForAll("sizes") int qubits) {
    try {
      estimate(SimulatedData.counts(States.mixed(qubits), 1, RandomStreams.of(4, qubits)));
    } catch (InvalidInputException refusal) {
      String message = refusal.getMessage();
      require(
          !(refusal.getCause() instanceof NotAState),
          "the estimator failed, since %s",
          String.valueOf(message));
      require(message != null && !message.isBlank(), "a refusal must say why");
    }
  }

  /** An effect of weight n counts as n shots, and the order of the shots does not matter. */
  @Example
  public void honoursWeightsAndIgnoresOrder() {
    RandomGenerator random = RandomStreams.of(5, 0);
    Effects counts = SimulatedData.counts(interior(1, random), 1000, random);
    double[] weighted = estimate(counts).pauli();
    double[] repeated = estimate(SimulatedData.unweighted(counts)).pauli();
    require(
        squaredError(counts, repeated, weighted, States.mixed(1)) < 1,
        "weighted effects gave %s, and the same shots one by one %s",
        Arrays.toString(weighted),
        Arrays.toString(repeated));
  }

  /** The same seed gives the same bits, again and on any number of threads. */
  @Example
  public void dependsOnTheSeedAlone() {
    Effects effects = SimulatedData.records(interior(1, RandomStreams.of(6, 0)), 3000, 6);
    EstimationRequest request = EstimationRequest.of(effects).withSeed(6);
    Estimator estimator = create();
    double[] first = estimator.estimate(request.withWorkers(Workers.of(1))).pauli();
    double[] second = estimator.estimate(request.withWorkers(Workers.of(3))).pauli();
    require(
        Arrays.equals(first, second),
        "one seed gave %s on one thread, and then %s on three",
        Arrays.toString(first),
        Arrays.toString(second));
  }

  @Provide
  final Arbitrary<Integer> sizes() {
    return Arbitraries.integers().between(1, Math.min(2, qubits()));
  }

  private Estimate estimate(Effects effects) {
    Estimate estimate = create().estimate(EstimationRequest.of(effects).withSeed(1));
    require(
        estimate.state().qubits() == effects.qubits(),
        "effects on %d qubits gave a state of %d",
        effects.qubits(),
        estimate.state().qubits());
    require(
        estimate.isPhysical() || !isAlwaysPhysical(),
        "the estimate %s is not a state; if that is meant, override isAlwaysPhysical()",
        Arrays.toString(estimate.pauli()));
    return estimate;
  }

  private void requireRecovered(Effects effects, DensityMatrix truth) {
    Estimate estimate = estimate(effects);
    double[] found = estimate.pauli();
    double[] wanted = truth.pauli();
    int k = wanted.length;
    double error = squaredError(effects, found, wanted, truth);
    require(
        error <= inefficiency() * (k + 2 * Math.sqrt(k * SURPRISE) + 2 * SURPRISE),
        "%.0f shots of the state %s gave %s, which is %.1f times the statistical error away",
        effects.shots(),
        truth,
        estimate.state(),
        Math.sqrt(error / k));
    for (double[][] covariance : estimate.covariance().stream().toList()) {
      for (int p = 0; p < k; p++) {
        double sigma = Math.sqrt(covariance[p][p]);
        require(
            Math.abs(found[p] - wanted[p]) <= SIGMAS * sigma,
            "the error bars are too small: a component of %.4f was estimated as %.4f ± %.2g",
            wanted[p],
            found[p],
            sigma);
      }
    }
  }

  private static double squaredError(Effects effects, double[] a, double[] b, DensityMatrix at) {
    double[][] information = effects.information(at.pauli(), Workers.all());
    double sum = 0;
    for (int p = 0; p < a.length; p++) {
      for (int q = 0; q < a.length; q++) {
        sum += (a[p] - b[p]) * information[p][q] * (a[q] - b[q]);
      }
    }
    return sum;
  }

  private static DensityMatrix interior(int qubits, RandomGenerator random) {
    return RandomStates.pure(qubits, random).mix(0.3, States.mixed(qubits));
  }
}
