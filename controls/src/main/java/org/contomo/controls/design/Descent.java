package org.contomo.controls.design;

import java.util.Arrays;
import org.contomo.core.RandomStreams;
import org.contomo.core.engine.Engine;

/**
 * Stochastic gradient descent (Adam; Kingma and Ba, 2015) with each drive kept inside its limit.
 * Every step draws new records, so there is no sample to overfit.
 *
 * @param steps the number of steps
 * @param shots the records behind each gradient
 * @param firstStride how far a drive moves in a step at most, as a rate, at the start
 * @param lastStride the same at the end
 */
record Descent(int steps, int shots, double firstStride, double lastStride) {
  private static final double MOMENTUM = 0.8;

  /** Short, since the gradient falls by orders of magnitude on the way from a singular start. */
  private static final double MEMORY = 0.95;

  Schedule run(
      Engine engine, DesignCost objective, Schedule start, double limit, long seed, Runnable tick) {
    double[][] mean = new double[start.drives.length][3];
    double[] square = new double[mean.length];
    Schedule current = start;
    for (int step = 0; step < steps; step++) {
      double[][] gradient =
          objective.gradient(engine, current, shots, RandomStreams.derive(seed, step), step);
      double stride =
          (firstStride + (lastStride - firstStride) * step / steps)
              * Math.sqrt(1 - StrictMath.pow(MEMORY, step + 1))
              / (1 - StrictMath.pow(MOMENTUM, step + 1));
      double[][] next = new double[mean.length][];
      for (int i = 0; i < next.length; i++) {
        next[i] = current.drives[i].clone();
        double size = Schedule.norm(usable(gradient[i], next[i], limit));
        // One scale for a drive's three parts, or the limit would hold it at the wrong place.
        square[i] += (1 - MEMORY) * (size * size - square[i]);
        for (int axis = 0; axis < 3; axis++) {
          mean[i][axis] += (1 - MOMENTUM) * (gradient[i][axis] - mean[i][axis]);
        }
        double[] direction = usable(mean[i], next[i], limit);
        for (int axis = 0; axis < 3 && square[i] > 0; axis++) {
          next[i][axis] -= stride * direction[axis] / Math.sqrt(square[i]);
        }
        Schedule.clip(next[i], limit);
      }
      current = new Schedule(objective.experiment(), next);
      tick.run();
    }
    return current;
  }

  /** Returns a gradient without the part that would only push a drive against its limit. */
  private static double[] usable(double[] gradient, double[] drive, double limit) {
    double along = gradient[0] * drive[0] + gradient[1] * drive[1] + gradient[2] * drive[2];
    if (along >= 0 || Schedule.norm(drive) < limit * (1 - 1e-9)) {
      return gradient;
    }
    double[] tangent = new double[3];
    Arrays.setAll(tangent, axis -> gradient[axis] - along * drive[axis] / (limit * limit));
    return tangent;
  }
}
