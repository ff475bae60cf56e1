package org.contomo.estimators.study;

import org.apache.commons.math3.stat.StatUtils;

/**
 * A mean over repeats.
 *
 * @param value the mean
 * @param standardError its standard error; NaN where there was one repeat
 */
public record Mean(double value, double standardError) {
  static Mean of(double[] values) {
    return new Mean(StatUtils.mean(values), spread(values) / Math.sqrt(values.length));
  }

  /** Returns the sample standard deviation. */
  static double spread(double[] values) {
    return values.length < 2 ? Double.NaN : Math.sqrt(StatUtils.variance(values));
  }
}
