package org.contomo.estimators.internal;

import java.util.random.RandomGenerator;

/** Draws counts. They may pass the range of an int, at which the libraries' samplers stop. */
public final class Multinomial {
  /** From this mean on a binomial has a skewness under 0.05, and is drawn as a Gaussian. */
  private static final double LARGE = 400;

  private Multinomial() {}

  /** Shares a whole number of trials out in proportion to some weights, by one binomial each. */
  public static double[] draw(double trials, double[] weights, RandomGenerator random) {
    double[] rest = new double[weights.length + 1];
    for (int j = weights.length - 1; j >= 0; j--) {
      rest[j] = weights[j] + rest[j + 1];
    }
    double[] counts = new double[weights.length];
    double left = trials;
    for (int j = 0; j < counts.length && left > 0; j++) {
      counts[j] = binomial(left, weights[j] / rest[j], random);
      left -= counts[j];
    }
    return counts;
  }

  /** By inversion: BINV of Kachitvichyanukul and Schmeiser (Commun. ACM 31, 216, 1988). */
  private static double binomial(double trials, double p, RandomGenerator random) {
    if (p > 0.5) {
      return trials - binomial(trials, 1 - p, random);
    }
    double mean = trials * p;
    if (mean > LARGE) {
      return Math.max(0, Math.rint(mean + Math.sqrt(mean * (1 - p)) * random.nextGaussian()));
    }
    double odds = p / (1 - p);
    double probability = StrictMath.exp(trials * StrictMath.log1p(-p));
    double count = 0;
    for (double u = random.nextDouble() - probability;
        u > 0 && probability > 0 && count < trials;
        u -= probability) {
      probability *= odds * (trials - count) / (count + 1);
      count++;
    }
    return count;
  }
}
