package org.contomo.estimators;

/**
 * A number with its standard error.
 *
 * @param value the estimate
 * @param sigma its standard error; NaN for a mean of one number
 */
public record Measured(double value, double sigma) {}
