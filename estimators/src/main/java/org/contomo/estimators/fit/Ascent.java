package org.contomo.estimators.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.contomo.core.plugin.NumericParameter;
import org.contomo.core.plugin.NumericParameter.Dimension;
import org.contomo.estimators.internal.Eigensystem;
import org.contomo.estimators.internal.Parameters;

/**
 * Climbs to the nearest maximum of a profile, within the parameters' bounds, by damped Newton
 * steps. Far from the top the curvature is the scores' covariance. Near it BFGS updates correct
 * that, for it is too small when the state is on the boundary.
 *
 * @param point the highest point reached
 * @param slope the derivatives there
 * @param converged whether no allowed step would gain a noticeable amount
 */
record Ascent(Point point, Slope slope, boolean converged) {
  private static final int MAX_STEPS = 60;
  private static final int MAX_HALVINGS = 10;

  /** The squared distance to the top, in standard deviations, at which to stop. */
  private static final double TOLERANCE = 2e-3;

  /** That distance within which the log-likelihood is about quadratic. */
  private static final double NEAR = 30;

  /**
   * With this many shots the scores' covariance is the curvature to a few per cent, so near the top
   * a slope can be carried along with it. That saves a pass over the records for each parameter.
   */
  private static final int MANY_SHOTS = 100_000;

  /** A carried slope must explain a step's gain to this many standard deviations of the top. */
  private static final double CARRIED_ERROR = 0.1;

  /** In squared standard deviations, the longest step over which that is tried. */
  private static final double CARRIED_STEP = 100;

  static Ascent climb(Profile profile, Point from) {
    Point point = from;
    Slope slope = profile.slope(point);
    RealMatrix curvature = slope.curvature();
    for (int iteration = 0; iteration < MAX_STEPS; iteration++) {
      RealVector gradient = new ArrayRealVector(slope.gradient());
      Region region = new Region(point);
      RealVector step = region.step(gradient, curvature);
      double promise = step.dotProduct(gradient);
      if (!(promise > TOLERANCE)) {
        return new Ascent(point, slope, true);
      }
      Optional<Point> higher = search(profile, point, region, step, promise);
      if (higher.isEmpty()) {
        return new Ascent(point, slope, promise < 1);
      }
      Point next = higher.get();
      double gain = next.logLikelihood() - point.logLikelihood();
      RealVector moved = new ArrayRealVector(next.values()).subtract(region.origin);
      Slope carried = slope.carried(point, next);
      // The trapezoidal rule gives the gain from the slopes at the two ends.
      double explained =
          gradient.add(new ArrayRealVector(carried.gradient())).dotProduct(moved) / 2;
      boolean carries =
          Arrays.stream(profile.shots()).asLongStream().sum() >= MANY_SHOTS
              && promise < CARRIED_STEP
              && 2 * Math.abs(gain - explained) < CARRIED_ERROR * Math.max(1, Math.sqrt(promise));
      slope = carries ? carried : profile.slope(next);
      RealVector change = gradient.subtract(new ArrayRealVector(slope.gradient()));
      curvature = promise < NEAR ? bfgs(curvature, moved, change) : slope.curvature();
      point = next;
      if (gain < TOLERANCE / 10 && promise < 1) {
        return new Ascent(point, slope, true);
      }
    }
    return new Ascent(point, slope, false);
  }

  private static Optional<Point> search(
      Profile profile, Point from, Region region, RealVector step, double promise) {
    double length = 1;
    for (int attempt = 0; attempt < MAX_HALVINGS; attempt++) {
      Optional<Point> trial = profile.at(region.along(step, length));
      double gain = trial.map(p -> p.logLikelihood() - from.logLikelihood()).orElse(Double.NaN);
      if (gain > 0) {
        // A parabola gives half its promise at its top. Much more means that the step was short.
        boolean isShort = attempt == 0 && gain > 0.8 * promise;
        return isShort ? Optional.of(extend(profile, trial.orElseThrow(), region, step)) : trial;
      }
      double top = promise * length / (2 * (promise * length - gain));
      length *= top > 0.1 ? top : Double.isNaN(gain) ? 0.5 : 0.1;
    }
    return Optional.empty();
  }

  private static Point extend(Profile profile, Point reached, Region region, RealVector step) {
    Point best = reached;
    double longest = 1 / region.size(step);
    for (double length = 1; length < longest / 1.5; ) {
      length = Math.min(longest, 3 * length);
      Optional<Point> trial = profile.at(region.along(step, length));
      if (trial.isEmpty() || !(trial.get().logLikelihood() > best.logLikelihood())) {
        break;
      }
      best = trial.get();
    }
    return best;
  }

  private static RealMatrix bfgs(RealMatrix curvature, RealVector moved, RealVector change) {
    RealVector expected = curvature.operate(moved);
    double before = expected.dotProduct(moved);
    double after = change.dotProduct(moved);
    if (!(after > 0)) {
      return curvature;
    }
    RealMatrix updated = curvature.add(change.outerProduct(change).scalarMultiply(1 / after));
    return before > 1e-9 * after
        ? updated.subtract(expected.outerProduct(expected).scalarMultiply(1 / before))
        : updated;
  }

  /** Where one step may go from a point. */
  private static final class Region {
    private final RealVector origin;
    private final List<NumericParameter> parameters;
    private final double[] radii;

    Region(Point point) {
      origin = new ArrayRealVector(point.values());
      parameters = point.parameters();
      radii =
          IntStream.range(0, parameters.size())
              .mapToDouble(i -> point.scales().get(i) * reach(parameters.get(i)))
              .toArray();
    }

    private static double reach(NumericParameter parameter) {
      if (Parameters.isRecords(parameter.path(), "offset")) {
        return 10;
      }
      return parameter.dimension() == Dimension.RATE ? 1 : 0.5;
    }

    /** Returns the Newton step, damped to fit, with parameters held that it takes past a bound. */
    RealVector step(RealVector gradient, RealMatrix curvature) {
      double[] free = radii.clone();
      while (true) {
        RealVector units = new ArrayRealVector(free);
        Eigensystem scaled = new Eigensystem(Eigensystem.scaled(curvature, free));
        RealVector step;
        // The least damping keeps a direction that the data ignore at its starting value.
        double damping = 0.01;
        do {
          double added = damping;
          RealMatrix inverse = scaled.map(value -> 1 / (Math.max(0, value) + added));
          step = inverse.operate(gradient.ebeMultiply(units)).ebeMultiply(units);
          damping *= 3;
        } while (size(step) > 1 && Double.isFinite(damping));
        int blocked = blocked(step, gradient);
        if (blocked < 0) {
          return step;
        }
        free[blocked] = 0;
      }
    }

    /** Returns a parameter at a bound that a step takes past it, or -1. */
    private int blocked(RealVector step, RealVector gradient) {
      int found = -1;
      for (int i = 0; i < radii.length; i++) {
        NumericParameter parameter = parameters.get(i);
        double bound = step.getEntry(i) > 0 ? parameter.upperBound() : parameter.lowerBound();
        boolean pushed = step.getEntry(i) * gradient.getEntry(i) > 0;
        if (step.getEntry(i) != 0 && parameter.value() == bound && (found < 0 || pushed)) {
          found = i;
        }
      }
      return found;
    }

    double size(RealVector step) {
      return step.ebeDivide(new ArrayRealVector(radii)).getLInfNorm();
    }

    double[] along(RealVector step, double length) {
      double[] values = origin.add(step.mapMultiply(length)).toArray();
      Arrays.setAll(
          values,
          i ->
              Math.max(
                  parameters.get(i).lowerBound(),
                  Math.min(parameters.get(i).upperBound(), values[i])));
      return values;
    }
  }
}
