package org.contomo.estimators.check;

import java.util.function.DoubleFunction;

/**
 * A number for each shot whose mean is zero under a right model. The simulated shots come first.
 *
 * @param name what is tested, in a word or a path
 * @param kind what sort of fault it shows
 * @param values the numbers
 * @param explained the part of the real shots' mean that an offset alone would cause
 * @param advice says what looks wrong and what to do, given the sign of the real shots' mean
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
record Statistic(
    String name, Kind kind, double[] values, double explained, DoubleFunction<Advice> advice) {

  /** A warning names at most one fault of each kind. */
  enum Kind {
    OFFSET,
    SCALE,
    CORRELATION,
    CROSSTALK,
    SIGNAL,
    RATE,
    OTHER_PHYSICS;

    boolean isPhysics() {
      return this == RATE || this == OTHER_PHYSICS;
    }

    boolean isCalibration() {
      return this == OFFSET || this == SCALE;
    }

    /** Returns whether the test keeps its meaning when the noise is not as the model has it. */
    boolean isRobust() {
      return isCalibration() || this == CORRELATION;
    }
  }
}
