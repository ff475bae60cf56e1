package org.contomo.estimators.internal.errors;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;
import org.contomo.core.RandomStreams;
import org.contomo.core.internal.Directions;
import org.contomo.core.internal.EffectBlock;
import org.contomo.core.internal.Symmetric;
import org.contomo.core.state.DensityMatrix;

/**
 * Confidence intervals for nonlinear functions of the state, by Neyman's construction.
 *
 * <p>Noise biases purity, concurrence and fidelity, and the truth often sits at an extreme, so an
 * interval around the estimate would miss. Instead, candidates are taken along a path from the
 * function's least value through the estimate to its greatest. The interval holds those under which
 * the observed statistic is within the middle 95% of its distribution.
 */
final class TestInversion {
  /** The noise is a fixed quadrature rule, and no part of the user's randomness. */
  private static final long SEED = 0x1e57;

  private static final int LEAST_PAIRS = 30;
  private static final int MAX_STEPS = 30;

  private final DensityMatrix estimate;
  private final double[] observed;
  private final List<double[]> noise = new ArrayList<>();

  /** The statistic's distribution under the candidate at a place on the path. */
  private record Spread(double place, double mean, double deviation, double skewness) {
    /** Returns the 2.5% point for side 1, and the 97.5% point for −1. A long tail moves it out. */
    double edge(int side) {
      double z = ErrorBars.Z95;
      return mean - side * deviation * (z + Math.max(0, -side * skewness) * (z * z - 1) / 6);
    }

    boolean isPast(int side, double statistic) {
      return side * (edge(side) - statistic) > 0;
    }
  }

  /** Takes components that are Gaussian around the truth with a covariance, and a state nearby. */
  TestInversion(DensityMatrix estimate, double[] observed, double[][] covariance) {
    this.estimate = estimate;
    this.observed = observed;
    int n = observed.length;
    Directions axes = Directions.of(covariance);
    double[][] scaled = new double[n][n];
    for (int k = 0; k < n; k++) {
      Symmetric.add(scaled[k], Math.sqrt(axes.value(k)), axes.vector(k));
    }
    for (double[] point : standardPoints(n)) {
      noise.add(Symmetric.combine(scaled, point));
    }
  }

  /** Returns the lower and the upper end. */
  double[] interval(Functional functional) {
    List<double[]> path = new ArrayList<>(functional.path(estimate, false));
    Collections.reverse(path);
    int middle = path.size();
    path.add(estimate.pauli());
    path.addAll(functional.path(estimate, true));
    Spread low = spread(functional, path, 0);
    Spread centre = spread(functional, path, middle);
    Spread high = spread(functional, path, path.size() - 1);
    // Luck beyond what any state gives on average must not shrink the interval to nothing.
    double statistic = Math.max(low.mean, Math.min(high.mean, functional.statistic(observed)));
    double[] ends = new double[2];
    for (int side = -1; side <= 1; side += 2) {
      Spread outer = side < 0 ? low : high;
      Spread inner = side < 0 ? high : low;
      Spread next = centre;
      // Walk out from the estimate, corner by corner, to the first that the data reject.
      while (!next.isPast(side, statistic) && next.place != outer.place) {
        inner = next;
        double corner = next.place + side;
        next = corner == outer.place ? outer : spread(functional, path, corner);
      }
      double place =
          next.isPast(side, statistic)
              ? crossing(functional, path, inner, next, side, statistic)
              : outer.place;
      ends[(side + 1) / 2] = functional.value(at(path, place));
    }
    return ends;
  }

  /** Finds where a tail of the distribution meets the statistic, by the Illinois method. */
  private double crossing(
      Functional functional, List<double[]> path, Spread a, Spread b, int side, double statistic) {
    double other = a.place;
    double otherMiss = a.edge(side) - statistic;
    double last = b.place;
    double lastMiss = b.edge(side) - statistic;
    for (int step = 0; step < MAX_STEPS && otherMiss * lastMiss <= 0; step++) {
      Spread next =
          spread(functional, path, last - lastMiss * (last - other) / (lastMiss - otherMiss));
      double miss = next.edge(side) - statistic;
      if (miss * lastMiss < 0) {
        other = last;
        otherMiss = lastMiss;
      } else {
        otherMiss /= 2;
      }
      last = next.place;
      lastMiss = miss;
      if (Math.abs(miss) <= 0.02 * next.deviation) {
        break;
      }
    }
    return last;
  }

  private Spread spread(Functional functional, List<double[]> path, double place) {
    double[] candidate = at(path, place).pauli();
    double[][] values = new double[2 * noise.size()][1];
    for (int k = 0; k < values.length; k++) {
      values[k][0] =
          functional.statistic(Symmetric.plus(candidate, k % 2 == 0 ? 1 : -1, noise.get(k / 2)));
    }
    double mean = Symmetric.mean(values)[0];
    double deviation = Math.sqrt(Symmetric.covariance(values)[0][0]);
    double skewness = 0;
    for (double[] value : values) {
      double z = (value[0] - mean) / (deviation + Double.MIN_NORMAL);
      skewness += z * z * z / values.length;
    }
    return new Spread(place, mean, deviation, skewness);
  }

  /** A path whose corners lie outside the states follows their boundary. */
  private static DensityMatrix at(List<double[]> path, double place) {
    int corner = Math.max(0, Math.min(path.size() - 2, (int) place));
    double[] from = path.get(corner);
    return DensityMatrix.nearest(
        Symmetric.plus(from, place - corner, Symmetric.plus(path.get(corner + 1), -1, from)));
  }

  /**
   * Returns points that, with their negatives, stand for a standard Gaussian: random orthogonal
   * frames with the lengths of Gaussian vectors, so that few points get the covariance right.
   */
  private static List<double[]> standardPoints(int n) {
    RandomGenerator random = RandomStreams.of(SEED, n);
    int count = n * ((LEAST_PAIRS + n - 1) / n);
    List<double[]> points = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      double[] v = new double[n];
      for (int p = 0; p < n; p++) {
        v[p] = random.nextGaussian();
      }
      for (double[] earlier : points.subList(k - k % n, k)) {
        Symmetric.add(v, -EffectBlock.dot(v, earlier) / EffectBlock.dot(earlier, earlier), earlier);
      }
      double squaredLength = chiSquared(n, (k + 0.5) / count);
      double scale = Math.sqrt(squaredLength / EffectBlock.dot(v, v));
      points.add(Symmetric.plus(new double[n], scale, v));
    }
    return points;
  }

  /** Returns a quantile by Wilson and Hilferty's formula, with Tukey's for the normal one. */
  private static double chiSquared(int degrees, double probability) {
    double z = 4.91 * (StrictMath.pow(probability, 0.14) - StrictMath.pow(1 - probability, 0.14));
    double variance = 2.0 / (9 * degrees);
    double root = 1 - variance + z * Math.sqrt(variance);
    return degrees * root * root * root;
  }
}
