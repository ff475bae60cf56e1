package org.contomo.estimators.calibration;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.contomo.core.experiment.Experiment;
import org.contomo.estimators.Measured;

/** The calibration of one channel: stored = offset + gain × sample. Immutable. */
public final class ChannelCalibration {
  private static final int MAX_LAG = 32;

  private final int channel;
  private final Optional<Measured> angle;
  private final Levels levels;
  private final Optional<Double> lifetime;
  private final Measured tau;
  private final double[] autocorrelation;
  private final SortedMap<Integer, Measured> taus = new TreeMap<>();
  private final SortedMap<Integer, Measured> correlations = new TreeMap<>();

  ChannelCalibration(Experiment experiment, Readout readout, int chosen, List<Integer> bins) {
    channel = readout.channel;
    angle = readout.angle;
    levels = readout.levels;
    lifetime = levels.lifetime(experiment.duration());
    double dt = experiment.dt() / experiment.layout().bin();
    for (int bin : bins) {
      taus.put(bin, tau(readout.noise.density(bin), dt));
      correlations.put(bin, readout.noise.correlation(bin, 1));
    }
    tau = tau(readout.noise.density(chosen), dt);
    autocorrelation =
        IntStream.range(0, Math.min(MAX_LAG + 1, experiment.storedSamples()))
            .mapToDouble(lag -> readout.noise.correlation(1, lag).value())
            .toArray();
    autocorrelation[0] = 1;
  }

  private Measured tau(Measured density, double dt) {
    Measured gain = levels.gain();
    double value = density.value() * dt / (gain.value() * gain.value());
    return new Measured(
        value,
        value
            * StrictMath.hypot(density.sigma() / density.value(), 2 * gain.sigma() / gain.value()));
  }

  /** Returns the channel's position in a record, from 0. */
  public int channel() {
    return channel;
  }

  /** Returns the angle, in radians, at which I cos angle + Q sin angle has all the signal. */
  public Optional<Measured> angle() {
    return angle;
  }

  /** Returns the gain. It is negative where the ground level is the lower one. */
  public Measured gain() {
    return levels.gain();
  }

  /** Returns the offset. */
  public Measured offset() {
    return levels.offset();
  }

  /** Returns τ at the calibration's bin, in seconds or bare. */
  public Measured tau() {
    return tau;
  }

  /** Returns the τ that each bin would give. It stops growing once the noise is white. */
  public SortedMap<Integer, Measured> tauByBin() {
    return Collections.unmodifiableSortedMap(taus);
  }

  /** Returns the correlation between the noise of neighbouring bins, for each bin. */
  public SortedMap<Integer, Measured> correlationByBin() {
    return Collections.unmodifiableSortedMap(correlations);
  }

  /** Returns the autocorrelation of the stored samples' noise, from lag 0 to at most 32. */
  public double[] autocorrelation() {
    return autocorrelation.clone();
  }

  /** Returns the share of the ground reference that starts excited; 0 if none was seen. */
  public double wrongGround() {
    return levels.excited()[0];
  }

  /**
   * Returns the share of the excited reference that starts on the ground level; 0 if none was seen.
   */
  public double wrongExcited() {
    return 1 - levels.excited()[1];
  }

  /** Returns the time in which the excited reference relaxes, if it was seen to. */
  public OptionalDouble lifetime() {
    return lifetime.stream().mapToDouble(Double::doubleValue).findAny();
  }
}
