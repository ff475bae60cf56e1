package org.contomo.estimators.internal.errors;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.contomo.core.Workers;
import org.contomo.core.estimation.Effects;
import org.contomo.core.estimation.Estimate;
import org.contomo.core.estimation.Prior;
import org.contomo.core.internal.Directions;
import org.contomo.core.internal.Symmetric;
import org.contomo.core.state.DensityMatrix;
import org.contomo.core.state.Pauli;
import org.contomo.estimators.internal.point.Maximum;
import org.jspecify.annotations.Nullable;

/** Chooses the source of each of an estimate's error bars, and works it out on demand. */
public final class Uncertainty {
  /** An estimate with a smaller likelihood gap serves as the maximum. */
  private static final double AT_MAXIMUM = 1e-3;

  private final Effects effects;
  private final Estimate estimate;
  private final double[][] replicas;
  private final double @Nullable [][] extra;
  private final Workers workers;

  private final Supplier<Double> gap = Suppliers.memoize(this::findGap);
  private final Supplier<LikelihoodShape> shape = Suppliers.memoize(this::findShape);
  private final Supplier<ErrorBars> components = Suppliers.memoize(this::findComponents);
  private final Supplier<TestInversion> inversion = Suppliers.memoize(this::findInversion);

  /** The components that the bootstrap could not judge; filled along with {@link #components}. */
  private final List<Integer> stuck = new ArrayList<>();

  /**
   * Takes an estimate.
   *
   * @param replicas the estimates from a bootstrap's resamples, or none
   * @param extra a covariance to add to everything
   */
  public Uncertainty(
      Effects effects,
      Estimate estimate,
      double[][] replicas,
      double @Nullable [][] extra,
      Workers workers) {
    this.effects = effects;
    this.estimate = estimate;
    this.replicas = replicas;
    this.extra = extra;
    this.workers = workers;
  }

  public ErrorBars components() {
    return components.get();
  }

  /** Returns the directions of the data's information. */
  public Directions directions() {
    return shape.get().directions;
  }

  public double likelihoodGap() {
    return gap.get();
  }

  /** Returns the ends of a 95% interval that holds the estimate's value, if there is one. */
  public Optional<double[]> interval(Functional functional) {
    if (!functional.isDetermined(directions())) {
      return Optional.empty();
    }
    double[] ends = inversion.get().interval(functional);
    double value = functional.value(estimate.state());
    return Optional.of(new double[] {Math.min(value, ends[0]), Math.max(value, ends[1])});
  }

  public List<String> warnings() {
    List<String> warnings = shape.get().warnings(estimate.posterior().isPresent());
    components();
    if (!stuck.isEmpty()) {
      List<String> labels = Pauli.labels(effects.qubits());
      warnings.add(
          "Resampling hardly moves "
              + String.join(", ", stuck.stream().map(labels::get).toList())
              + ", as happens on the boundary of the states and where the data say little. The"
              + " error bars there are not the bootstrap's, which would be too small.");
    }
    return warnings;
  }

  private double findGap() {
    return effects.likelihoodGap(estimate.state(), workers);
  }

  private LikelihoodShape findShape() {
    DensityMatrix maximum =
        gap.get() < AT_MAXIMUM ? estimate.state() : Maximum.near(effects, Prior.FLAT, 0, workers);
    return new LikelihoodShape(effects, maximum, extra, workers);
  }

  private ErrorBars findComponents() {
    double[] centre = estimate.pauli();
    double[][] covariance = estimate.covariance().orElseGet(this::covarianceFromShape);
    ErrorBars bars =
        estimate
            .posterior()
            .map(draws -> ErrorBars.credible(centre, covariance, draws))
            .orElseGet(() -> ErrorBars.gaussian(centre, covariance, directions()));
    if (extra != null && shape.get().hasLost) {
      bars = bars.within(directions());
    }
    if (replicas.length > 0) {
      bars = bars.bootstrapped(replicas, stuck);
    }
    return extra == null ? bars : bars.plus(extra);
  }

  /** An estimate is off by the error of the likelihood's maximum, and by its distance from that. */
  private double[][] covarianceFromShape() {
    double[][] covariance = Symmetric.copy(shape.get().covariance);
    Symmetric.addOuter(
        covariance, 1, Symmetric.plus(estimate.pauli(), -1, shape.get().maximum.pauli()));
    return covariance;
  }

  private TestInversion findInversion() {
    LikelihoodShape data = shape.get();
    double[][] covariance = Symmetric.copy(data.covariance);
    if (extra != null) {
      Symmetric.add(covariance, 1, extra);
    }
    return new TestInversion(data.maximum, data.unconstrained, covariance);
  }
}
