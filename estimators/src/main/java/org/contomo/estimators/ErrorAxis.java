package org.contomo.estimators;

/** One principal axis of an estimate's error ellipsoid. Immutable. */
public final class ErrorAxis {
  private final String name;
  private final double[] direction;
  private final double sigma;

  ErrorAxis(String name, double[] direction, double sigma) {
    this.name = name;
    this.direction = direction;
    this.sigma = sigma;
  }

  /** Returns the direction's largest terms, as in {@code 0.71 X - 0.71 Y}. */
  public String name() {
    return name;
  }

  /** Returns the unit vector, over the Pauli components. */
  public double[] direction() {
    return direction.clone();
  }

  /** Returns the standard deviation along the axis, which is infinite for a blind direction. */
  public double sigma() {
    return sigma;
  }
}
