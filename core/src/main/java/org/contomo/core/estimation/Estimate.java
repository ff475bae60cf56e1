package org.contomo.core.estimation;

import org.contomo.core.state.DensityMatrix;

/** What an {@link Estimator} found. Immutable. */
public final class Estimate {
  private final DensityMatrix state;

  private Estimate(DensityMatrix state) {
    this.state = state;
  }

  /** Returns the estimate of a physical state. */
  public static Estimate of(DensityMatrix state) {
    return new Estimate(state);
  }

  /** Returns the state. */
  public DensityMatrix state() {
    return state;
  }
}
