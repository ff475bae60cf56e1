package org.contomo.core.experiment;

import java.util.Locale;

/** Where, within the time that a sample spans, its measurement acts. */
public enum Stepping {
  /** Half the evolution, the measurement, the other half. It suits a digitiser that averages. */
  SYMMETRIC(0.5),
  /** The measurement and then the evolution, as in the main text of Chantasri et al. */
  MEASURE_FIRST(0),
  /** The evolution and then the measurement, as in their Appendix A. */
  EVOLVE_FIRST(1),
  /**
   * Throughout: a sample is the average of the signal while everything moves, so no dt is too
   * coarse. Every measurement must be {@link MeasurementOperator#diffusive}.
   *
   * @since 1.1.0
   */
  EXACT(0.5);

  private final double fraction;

  Stepping(double fraction) {
    this.fraction = fraction;
  }

  /**
   * Returns the fraction of a sample's time that passes before the measurement acts, on average.
   */
  public double fraction() {
    return fraction;
  }

  /** Returns the name in an experiment file, such as {@code measure-first}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
