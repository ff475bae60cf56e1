package org.contomo.estimators.calibration;

import java.util.Arrays;
import java.util.List;
import org.contomo.core.records.Records;
import org.contomo.estimators.Measured;
import org.contomo.estimators.internal.Statistics;

/** One channel of one reference, along one direction of the IQ plane, by shot and stored sample. */
final class Signals {
  final double[][] shots;

  /** Takes I cos angle + Q sin angle, or the only quadrature there is. */
  Signals(List<Records> quadratures, int channel, double angle) {
    Records first = quadratures.get(0);
    Records last = quadratures.get(quadratures.size() - 1);
    double cos = quadratures.size() == 1 ? 1 : StrictMath.cos(angle);
    double sin = quadratures.size() == 1 ? 0 : StrictMath.sin(angle);
    shots = new double[first.size()][first.samples()];
    for (int shot = 0; shot < shots.length; shot++) {
      for (int t = 0; t < first.samples(); t++) {
        shots[shot][t] = cos * first.get(shot, channel, t) + sin * last.get(shot, channel, t);
      }
    }
  }

  int samples() {
    return shots[0].length;
  }

  /** Returns each shot's mean over some of its samples. */
  double[] means(int from, int to) {
    double[] means = new double[shots.length];
    for (int shot = 0; shot < means.length; shot++) {
      for (int t = from; t < to; t++) {
        means[shot] += shots[shot][t];
      }
      means[shot] /= to - from;
    }
    return means;
  }

  /** Returns the mean of all the samples. */
  Measured level() {
    return Statistics.mean(means(0, samples()));
  }

  /** Returns, for each shot, the running sum of its deviations from the mean shot. */
  double[][] runningDeviations() {
    double[] mean = new double[samples()];
    for (double[] shot : shots) {
      for (int t = 0; t < mean.length; t++) {
        mean[t] += shot[t] / shots.length;
      }
    }
    double unbias = Math.sqrt(shots.length / (shots.length - 1.0));
    return Arrays.stream(shots)
        .map(
            shot -> {
              double[] running = new double[mean.length + 1];
              for (int t = 0; t < mean.length; t++) {
                running[t + 1] = running[t] + unbias * (shot[t] - mean[t]);
              }
              return running;
            })
        .toArray(double[][]::new);
  }
}
