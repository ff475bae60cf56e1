package org.contomo.estimators.calibration;

/**
 * A number with its standard error.
 *
 * @param value the estimate
 * @param sigma its standard error
 */
public record Measured(double value, double sigma) {
  /** Returns the mean of independent numbers. */
  static Measured mean(double[] numbers) {
    double mean = 0;
    double squares = 0;
    for (int i = 0; i < numbers.length; i++) {
      double change = numbers[i] - mean;
      mean += change / (i + 1);
      squares += change * (numbers[i] - mean);
    }
    return new Measured(mean, Math.sqrt(squares / (numbers.length * (numbers.length - 1.0))));
  }

  /** Returns the difference from an independent number. */
  Measured minus(Measured other) {
    return new Measured(value - other.value, StrictMath.hypot(sigma, other.sigma));
  }

  Measured times(double factor) {
    return new Measured(value * factor, sigma * Math.abs(factor));
  }
}
