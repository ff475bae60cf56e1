package org.contomo.core.engine;

import org.contomo.core.records.Records;

/**
 * What the model expected of each sample, given the initial state and the samples before it. Under
 * a right model the innovations, (sample − mean)/√variance, are uncorrelated with mean 0 and
 * variance 1. Both are NaN on a channel whose noise is not Gaussian.
 */
public final class Prediction {
  private final Records means;
  private final Records variances;

  Prediction(Records means, Records variances) {
    this.means = means;
    this.variances = variances;
  }

  /** Returns the expected value of each sample. */
  public Records means() {
    return means;
  }

  /** Returns each sample's variance: detector noise and quantum spread together. */
  public Records variances() {
    return variances;
  }
}
