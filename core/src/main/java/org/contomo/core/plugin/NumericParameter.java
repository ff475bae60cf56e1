package org.contomo.core.plugin;

/** A real number of an experiment: something that can be fitted or swept. */
public final class NumericParameter {
  /** What a number measures. */
  public enum Dimension {
    /** A pure number or an angle. */
    NONE,
    /** A time, in seconds or bare. */
    TIME,
    /** A rate, in radians per unit of time. */
    RATE
  }

  private final String path;
  private final double value;
  private final NumberType type;
  private final boolean hasUnits;

  NumericParameter(String path, double value, NumberType type, boolean hasUnits) {
    this.path = path;
    this.value = value;
    this.type = type;
    this.hasUnits = hasUnits;
  }

  /** Returns the path, such as {@code control.drives.0.rate}. */
  public String path() {
    return path;
  }

  /** Returns the value in seconds and radians, or bare. */
  public double value() {
    return value;
  }

  /** Returns what the number measures. */
  public Dimension dimension() {
    return type.dimension;
  }

  /** Returns the declared lower bound, which may itself be excluded, or negative infinity. */
  public double lowerBound() {
    return type.lower;
  }

  /** Returns the declared upper bound, or infinity. */
  public double upperBound() {
    return type.upper;
  }

  /**
   * Returns {@code s} or {@code rad/s} where the experiment has units, and otherwise empty text.
   */
  public String unit() {
    if (!hasUnits) {
      return "";
    }
    return switch (type.dimension) {
      case NONE -> "";
      case TIME -> "s";
      case RATE -> "rad/s";
    };
  }

  @Override
  public String toString() {
    return (path + " = " + value + " " + unit()).strip();
  }
}
