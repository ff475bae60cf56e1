package org.contomo.estimators.check;

import java.util.OptionalDouble;
import org.contomo.core.experiment.Channel;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.internal.Words;

/**
 * The test of the largest sample. A few wild samples barely move a sum that is judged against the
 * spread of its own terms, yet each of them looks like a sharp measurement to the estimator.
 */
record Glitch(double pValue, String advice) {
  static Glitch test(Experiment experiment, Rows real) {
    double deviations = 0;
    double worst = 0;
    for (int index = 0; index < real.channels(); index++) {
      Channel channel = experiment.channels().get(index);
      OptionalDouble tau = channel.tau();
      if (tau.isPresent()) {
        double largest = 0;
        for (double[] row : real.rows()) {
          largest = Math.max(largest, largest(row, index * real.samples(), real.samples()));
        }
        double signal =
            Math.max(channel.observable().spectrum().max(), -channel.observable().spectrum().min());
        double excess = (largest - signal) / Math.sqrt(tau.getAsDouble() / experiment.dt());
        if (excess > deviations) {
          deviations = excess;
          worst = largest;
        }
      }
    }
    // A bound: fluorescence has the normal density times a polynomial of degree two.
    double count = (double) real.rows().size() * real.channels() * real.samples();
    return new Glitch(
        Math.min(1, count * (2 + deviations * deviations) * Tail.ofDeviate(deviations)),
        "A sample of size "
            + Words.number(worst, 3)
            + " lies "
            + Words.number(deviations, 2)
            + " standard deviations of the noise beyond any signal. Remove shots with glitches,"
            + " and check the scale and the offset.");
  }

  private static double largest(double[] row, int first, int count) {
    double largest = 0;
    for (int at = first; at < first + count; at++) {
      double size = Math.abs(row[at]);
      if (size > largest) {
        largest = size;
      }
    }
    return largest;
  }
}
