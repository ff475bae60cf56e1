package org.contomo.controls.design;

/**
 * A real parameter of an experiment, by path, and the range within which {@link Designer#tune} may
 * move it. Both ends belong to the range. Immutable.
 *
 * @since 1.1.0
 */
public final class ParameterRange {
  final String path;
  final String low;
  final String high;

  /** Whether the ends are in seconds and radians, and do not say so. */
  final boolean isResolved;

  private ParameterRange(String path, String low, String high, boolean isResolved) {
    this.path = path;
    this.low = low.strip();
    this.high = high.strip();
    this.isResolved = isResolved;
  }

  /**
   * Returns a range whose ends are written as in an experiment file, such as {@code 0.5 MHz}. An
   * end with no unit has that of the other, and the tuned value is written in it.
   */
  public static ParameterRange of(String path, String low, String high) {
    return new ParameterRange(path, low, high, false);
  }

  /** Returns a range in seconds and radians, or in the experiment's bare unit. */
  public static ParameterRange of(String path, double low, double high) {
    return new ParameterRange(path, Double.toString(low), Double.toString(high), true);
  }

  @Override
  public String toString() {
    return path + "=" + low + ":" + high;
  }
}
