package org.contomo.core.estimation;

import org.contomo.core.plugin.Kind;

/**
 * Says which state, and how surely, given the effects. Implementations are immutable, and draw
 * random numbers only from the request's seed.
 */
@FunctionalInterface
public interface Estimator {
  /** The kind under which estimators are registered. */
  Kind<Estimator> KIND = new Kind<>("estimator", Estimator.class);

  /** Returns the estimate. */
  Estimate estimate(EstimationRequest request);

  /** Returns whether the request's prior matters. If not, a user who gives one is told so. */
  default boolean usesPrior() {
    return false;
  }
}
