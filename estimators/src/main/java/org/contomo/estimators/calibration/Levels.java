package org.contomo.estimators.calibration;

import java.util.Optional;
import org.contomo.estimators.Measured;
import org.contomo.estimators.internal.Statistics;

/**
 * The two levels of a channel, and how well the references keep to them.
 *
 * @param offset the stored value midway between the levels
 * @param gain half the distance from the excited level to the ground level
 * @param excited for the ground and the excited reference, the share of shots that start excited
 * @param decay the rate at which excited shots relax, per record
 * @param hiddenError how far, as a share of it, the gain could be off through faults too small to
 *     see
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
record Levels(Measured offset, Measured gain, double[] excited, double decay, double hiddenError) {
  /**
   * Twice the gain in log-likelihood at which decay and wrong preparation count as seen. Perfect
   * references pass it less than once in a hundred times.
   */
  private static final double SIGNIFICANT = 9;

  /** Takes the references' means as the levels, unless they show decay or wrong preparation. */
  static Levels of(Signals ground, Signals excited) {
    Measured gain = Statistics.scaled(Statistics.difference(ground.level(), excited.level()), 0.5);
    Measured offset = new Measured(ground.level().value() - gain.value(), gain.sigma());
    Mixture mixture = new Mixture(ground, excited, offset.value(), gain.value());
    Levels fitted = mixture.levels();
    if (mixture.evidence() > SIGNIFICANT) {
      return fitted;
    }
    return new Levels(
        widen(offset, fitted.offset),
        widen(gain, fitted.gain),
        new double[] {0, 1},
        0,
        Math.abs(fitted.gain.sigma() / gain.value()));
  }

  /** What is not significant may still be there, so it goes into the error bar. */
  private static Measured widen(Measured plain, Measured fitted) {
    return new Measured(
        plain.value(), StrictMath.hypot(plain.sigma(), fitted.value() - plain.value()));
  }

  boolean isCorrected() {
    return excited[0] > 0 || excited[1] < 1 || decay > 0;
  }

  /** Returns the time in which an excited shot relaxes, if any decay was seen. */
  Optional<Double> lifetime(double duration) {
    return decay > 0.005 ? Optional.of(duration / decay) : Optional.empty();
  }

  /** Returns the share of a reference's shots that are excited at a time, in records. */
  double excitedAt(int reference, double time) {
    return excited[reference] * StrictMath.exp(-decay * time);
  }

  /** Returns the covariance, in stored units, of a reference's level at two times in order. */
  double covariance(int reference, double earlier, double later) {
    return 4
        * gain.value()
        * gain.value()
        * excitedAt(reference, later)
        * (1 - excitedAt(reference, earlier));
  }
}
