package org.contomo.estimators.calibration;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.contomo.estimators.Measured;
import org.contomo.estimators.internal.Shots;
import org.contomo.estimators.internal.Statistics;

/**
 * A channel's noise at any bin, from both references. What their jumps and wrong preparations add
 * to the scatter is taken out. Not thread safe.
 */
final class Noise {
  /** Below what the model check accepts, so that a recommended bin passes it. */
  private static final double CORRELATION = 0.8 * Shots.WHITE_ENOUGH;

  /** The model check accepts no correlation without a bin, and none that is negative. */
  private static final double NONE = 0.002;

  /** How much τ may still grow at larger bins. */
  private static final double GROWTH = 0.1;

  private final Levels levels;
  private final int samples;

  /** By reference, shot and time. */
  private final double[][][] running;

  private final Map<Integer, double[]> variances = new HashMap<>();

  Noise(Signals ground, Signals excited, Levels levels) {
    this.levels = levels;
    samples = ground.samples();
    running = new double[][][] {ground.runningDeviations(), excited.runningDeviations()};
  }

  /** Returns the variance of a bin's mean times the bin: τ gain²/dt. */
  Measured density(int bin) {
    return Statistics.scaled(Statistics.mean(variances(bin)), bin);
  }

  /** Returns the correlation between bins that lie a number of bins apart. */
  Measured correlation(int bin, int lag) {
    if (lag >= samples / bin) {
      return new Measured(0, 1);
    }
    return Statistics.scaled(
        Statistics.mean(products(bin, lag)), 1 / Statistics.mean(variances(bin)).value());
  }

  /** Returns whether neighbours are uncorrelated enough, and τ has stopped growing with the bin. */
  boolean isWhiteEnough(int bin, List<Integer> candidates) {
    Measured neighbours = correlation(bin, 1);
    double unseen = NONE + 3 * neighbours.sigma();
    double most = bin == 1 ? unseen : Math.max(CORRELATION + neighbours.sigma(), unseen / 2);
    return neighbours.value() <= most
        && neighbours.value() >= -unseen
        && candidates.stream().noneMatch(larger -> larger > bin && grows(bin, larger));
  }

  private boolean grows(int bin, int larger) {
    double[] here = variances(bin);
    double[] there = variances(larger);
    double[] excess = new double[here.length];
    Arrays.setAll(excess, shot -> larger * there[shot] - (1 + GROWTH) * bin * here[shot]);
    Measured mean = Statistics.mean(excess);
    return mean.value() > 2.5 * mean.sigma();
  }

  private double[] variances(int bin) {
    return variances.computeIfAbsent(bin, unused -> products(bin, 0));
  }

  /** Returns, for each shot, the mean product of its noise in two bins that lie a lag apart. */
  private double[] products(int bin, int lag) {
    int pairs = samples / bin - lag;
    // Two times within one bin lie a third of it apart on average.
    double apart = lag == 0 ? 1.0 / 3 : lag;
    double width = (double) bin / samples;
    return IntStream.range(0, 2)
        .boxed()
        .flatMapToDouble(
            reference -> {
              double jumps = 0;
              for (int pair = 0; pair < pairs; pair++) {
                double middle = pair + (1 + lag) / 2.0;
                jumps +=
                    levels.covariance(
                        reference, (middle - apart / 2) * width, (middle + apart / 2) * width);
              }
              double signal = jumps / pairs;
              return Arrays.stream(running[reference])
                  .mapToDouble(sums -> product(sums, bin, lag, pairs) - signal);
            })
        .toArray();
  }

  private static double product(double[] sums, int bin, int lag, int pairs) {
    double total = 0;
    for (int at = 0; at < pairs * bin; at += bin) {
      total += (sums[at + bin] - sums[at]) * (sums[at + (lag + 1) * bin] - sums[at + lag * bin]);
    }
    return total / ((double) pairs * bin * bin);
  }
}
