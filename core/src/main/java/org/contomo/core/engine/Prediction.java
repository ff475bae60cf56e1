package org.contomo.core.engine;

import org.contomo.core.records.Records;

/**
 * What the model expected of each sample, given the initial state and the samples before it. Under
 * a right model the innovations, (sample − mean)/√variance, are uncorrelated with mean 0 and
 * variance 1. Both are NaN on a channel whose noise is not Gaussian.
 *
 * @param means the expected value of each sample
 * @param variances its variance, detector noise and quantum spread together
 */
public record Prediction(Records means, Records variances) {}
