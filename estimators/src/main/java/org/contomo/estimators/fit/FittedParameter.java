package org.contomo.estimators.fit;

import java.util.OptionalDouble;
import org.contomo.core.plugin.NumericParameter;

/** One parameter of a fit. Values are in seconds and radians, or bare. Immutable. */
public final class FittedParameter {
  private final NumericParameter parameter;
  private final double start;
  private final double sigma;

  FittedParameter(NumericParameter parameter, double start, double sigma) {
    this.parameter = parameter;
    this.start = start;
    this.sigma = sigma;
  }

  /** Returns the path, such as {@code control.drives.0.rate}. */
  public String path() {
    return parameter.path();
  }

  /** Returns the most likely value. */
  public double value() {
    return parameter.value();
  }

  /** Returns the standard error, unless the data do not determine the parameter. */
  public OptionalDouble sigma() {
    return Double.isFinite(sigma) ? OptionalDouble.of(sigma) : OptionalDouble.empty();
  }

  /** Returns the value from which the fit started. */
  public double start() {
    return start;
  }

  /**
   * Returns {@code s} or {@code rad/s} where the experiment has units, and otherwise empty text.
   */
  public String unit() {
    return parameter.unit();
  }

  /** Returns the parameter with an error of that size added. */
  FittedParameter widenedBy(double error) {
    return new FittedParameter(parameter, start, StrictMath.hypot(sigma, error));
  }

  @Override
  public String toString() {
    return parameter + " ± " + sigma;
  }
}
