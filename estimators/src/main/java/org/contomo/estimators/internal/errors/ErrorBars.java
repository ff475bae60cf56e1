package org.contomo.estimators.internal.errors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.contomo.core.internal.Directions;
import org.contomo.core.internal.Symmetric;
import org.jspecify.annotations.Nullable;

/** The covariance of the components, and an interval for each. Immutable. */
public final class ErrorBars {
  /** The 97.5% point of the normal distribution. */
  static final double Z95 = 1.959963984540054;

  /** A bootstrap that gives less than this share of the other sigma has stuck to the boundary. */
  private static final double STUCK = 1.0 / 3;

  private final double[] centre;
  private final double[][] covariance;
  private final double[] below;
  private final double[] above;

  /** The directions whose null space has no error bars, or null under a posterior. */
  private final @Nullable Directions seen;

  /** A principal axis of the covariance. */
  @SuppressWarnings("ArrayRecordComponent") // Only carried to the caller, never compared.
  public record Axis(double[] direction, double sigma) {}

  private ErrorBars(
      double[] centre,
      double[][] covariance,
      double[] below,
      double[] above,
      @Nullable Directions seen) {
    this.centre = centre;
    this.covariance = covariance;
    this.below = below;
    this.above = above;
    this.seen = seen;
  }

  /** Returns 1.96 sigma on each side. */
  static ErrorBars gaussian(double[] centre, double[][] covariance, Directions seen) {
    double[] half = new double[centre.length];
    Arrays.setAll(half, p -> Z95 * Math.sqrt(Math.max(0, covariance[p][p])));
    return new ErrorBars(centre, covariance, half, half, seen);
  }

  /** Returns equal-tailed credible intervals, but with no tail cut off right beside ±1. */
  static ErrorBars credible(double[] centre, double[][] covariance, double[][] draws) {
    double[] below = new double[centre.length];
    double[] above = new double[centre.length];
    for (int p = 0; p < centre.length; p++) {
      double[] column = new double[draws.length];
      for (int k = 0; k < column.length; k++) {
        column[k] = draws[k][p];
      }
      Arrays.sort(column);
      double lower = quantile(column, 0.025);
      double upper = quantile(column, 0.975);
      double near = (upper - lower) / 8;
      below[p] = Math.max(0, centre[p] - (lower < near - 1 ? -1 : lower));
      above[p] = Math.max(0, (upper > 1 - near ? 1 : upper) - centre[p]);
    }
    return new ErrorBars(centre, covariance, below, above, null);
  }

  /**
   * Returns the symmetric bootstrap intervals. A component that the resamples hardly move keeps
   * these error bars, and its index is added to {@code kept}.
   */
  ErrorBars bootstrapped(double[][] replicas, List<Integer> kept) {
    double[][] spread = Symmetric.covariance(replicas);
    double[] newBelow = below.clone();
    double[] newAbove = above.clone();
    for (int p = 0; p < centre.length; p++) {
      if (spread[p][p] < STUCK * STUCK * covariance[p][p]) {
        spread[p][p] = covariance[p][p];
        if (isDetermined(p)) {
          kept.add(p);
        }
        continue;
      }
      double[] distances = new double[replicas.length];
      for (int k = 0; k < distances.length; k++) {
        distances[k] = Math.abs(replicas[k][p] - centre[p]);
      }
      Arrays.sort(distances);
      newBelow[p] = newAbove[p] = quantile(distances, 0.95);
    }
    return new ErrorBars(centre, spread, newBelow, newAbove, seen);
  }

  /** Returns the error bars with an independent Gaussian error added. */
  ErrorBars plus(double[][] extra) {
    double[][] sum = Symmetric.copy(covariance);
    Symmetric.add(sum, 1, extra);
    return new ErrorBars(centre, sum, widened(below, extra), widened(above, extra), seen);
  }

  /** Returns these error bars with none where the null space of some directions touches. */
  ErrorBars within(Directions directions) {
    return new ErrorBars(centre, covariance, below, above, directions);
  }

  public OptionalDouble sigma(int p) {
    return isDetermined(p)
        ? OptionalDouble.of(Math.sqrt(Math.max(0, covariance[p][p])))
        : OptionalDouble.empty();
  }

  /** Returns the two ends. An estimate beyond ±1 counts as ±1, so that the width stays. */
  public Optional<double[]> interval(int p) {
    double value = Math.max(-1, Math.min(1, centre[p]));
    return isDetermined(p)
        ? Optional.of(new double[] {Math.max(-1, value - below[p]), Math.min(1, value + above[p])})
        : Optional.empty();
  }

  /** Returns the covariance, with NaN wherever a blind direction touches. */
  public double[][] covariance() {
    double[][] masked = Symmetric.copy(covariance);
    for (int p = 0; p < centre.length; p++) {
      if (!isDetermined(p)) {
        for (int q = 0; q < centre.length; q++) {
          masked[p][q] = masked[q][p] = Double.NaN;
        }
      }
    }
    return masked;
  }

  /** Returns the principal axes, the longest first. */
  public List<Axis> axes() {
    List<Axis> axes = new ArrayList<>();
    double[][] matrix = covariance;
    double[][] basis = null;
    if (seen != null && seen.rank() < centre.length) {
      seen.blind().forEach(blind -> axes.add(new Axis(blind, Double.POSITIVE_INFINITY)));
      basis = new double[seen.rank()][];
      Arrays.setAll(basis, seen::vector);
      matrix = Symmetric.sandwich(basis, covariance);
    }
    if (matrix.length > 0) {
      Directions principal = Directions.of(matrix);
      for (int k = 0; k < matrix.length; k++) {
        double[] v = principal.vector(k);
        axes.add(
            new Axis(
                basis == null ? v : Symmetric.combine(basis, v), Math.sqrt(principal.value(k))));
      }
    }
    return axes;
  }

  private boolean isDetermined(int p) {
    return seen == null || !seen.touches(p);
  }

  private static double[] widened(double[] half, double[][] extra) {
    double[] wider = new double[half.length];
    Arrays.setAll(wider, p -> Math.sqrt(half[p] * half[p] + Z95 * Z95 * Math.abs(extra[p][p])));
    return wider;
  }

  /** Returns the point that a further draw falls below with this probability. */
  private static double quantile(double[] sorted, double probability) {
    double place = Math.max(0, Math.min(sorted.length - 1, probability * (sorted.length + 1) - 1));
    int low = Math.min(sorted.length - 2, (int) place);
    return sorted[low] + (place - low) * (sorted[low + 1] - sorted[low]);
  }
}
