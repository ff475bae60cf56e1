package org.contomo.estimators;

/**
 * A closed range of numbers.
 *
 * @param lower the least
 * @param upper the greatest
 */
public record Interval(double lower, double upper) {
  /** Returns whether a value lies in the range, allowing 10⁻¹² for rounding. */
  public boolean contains(double value) {
    return value >= lower - 1e-12 && value <= upper + 1e-12;
  }
}
