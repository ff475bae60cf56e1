package org.contomo.core.experiment;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.contomo.core.plugin.Kind;
import org.contomo.core.state.DensityMatrix;
import org.contomo.core.state.Operator;

/**
 * How one sample is distributed, and what it does to the state. Implementations are immutable.
 *
 * <p>A measurement with white Gaussian noise should describe itself: return a {@link
 * DiffusiveMeasurement} from the plugin's factory, or from {@link #diffusive}. It then runs in the
 * engine's vector kernels, and may depend on time. Any other runs on the general kernel, one shot
 * at a time.
 */
public interface MeasurementOperator {
  /** The kind under which measurements are registered. */
  Kind<MeasurementOperator> KIND = new Kind<>("measurement", MeasurementOperator.class);

  /** Returns the channels: a sample has one number for each. */
  List<Channel> channels();

  /**
   * Returns the Kraus operators of a sample, on all the model's qubits. The state becomes Σ K ρ K†,
   * whose trace is the sample's probability (or probability density). Over all samples, Σ K†K must
   * add (or integrate) to the identity. An impossible sample has no operators.
   *
   * @param sample one number a channel
   * @param dt the time that the sample spans
   */
  List<Operator> kraus(double[] sample, double dt);

  /**
   * Draws a sample with the probability that {@link #kraus} gives it, using only {@code random}.
   */
  double[] draw(DensityMatrix state, double dt, RandomGenerator random);

  /**
   * Returns the Lindblad operators of the measurement when its record is ignored, each with the
   * square root of its rate. They give the mean signal and the measurement's time scale.
   */
  List<Operator> jumpOperators();

  /**
   * Returns the description of this measurement's channels, if it has one. The engine then works
   * from that, and calls neither {@link #kraus} nor {@link #draw}.
   *
   * @since 1.1.0
   */
  default Optional<DiffusiveMeasurement> diffusive() {
    return Optional.empty();
  }
}
