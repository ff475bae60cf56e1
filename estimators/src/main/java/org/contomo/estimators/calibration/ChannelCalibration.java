package org.contomo.estimators.calibration;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.contomo.estimators.Measured;

/** The calibration of one channel: stored = offset + gain × sample. Immutable. */
public final class ChannelCalibration {
  private static final int MAX_LAG = 32;

  private final Readout.Response response;
  private final Populations populations;
  private final OptionalDouble lifetime;
  private final List<Double> whiten;
  private final Measured tau;
  private final double[] autocorrelation;
  private final double[] whitenedAutocorrelation;
  private final NoiseSpectrum spectrum;
  private final SortedMap<Integer, Measured> taus = new TreeMap<>();
  private final SortedMap<Integer, Measured> correlations = new TreeMap<>();

  ChannelCalibration(
      Readout.Response response,
      Populations populations,
      Detector detector,
      Bins bins,
      int chosen) {
    this.response = response;
    this.populations = populations;
    lifetime = populations.lifetime(bins.dt() * detector.stored().samples());
    whiten = detector.filter().taps();
    DetectorNoise noise = detector.noise();
    for (int bin : bins.candidates()) {
      taus.put(bin * bins.base(), tau(noise.density(bin), bins.dt()));
      correlations.put(bin * bins.base(), noise.correlation(bin, 1));
    }
    tau = tau(noise.density(chosen), bins.dt());
    autocorrelation = autocorrelation(detector.stored());
    whitenedAutocorrelation = whiten.isEmpty() ? autocorrelation : autocorrelation(noise);
    double gain = gain().value();
    spectrum = NoiseSpectrum.of(detector.stored(), noise, bins.dt(), bins.dt() / (gain * gain));
  }

  private static double[] autocorrelation(DetectorNoise noise) {
    return IntStream.range(0, Math.min(MAX_LAG + 1, noise.samples()))
        .mapToDouble(lag -> lag == 0 ? 1 : noise.correlation(1, lag).value())
        .toArray();
  }

  private Measured tau(Measured density, double dt) {
    Measured gain = gain();
    double value = density.value() * dt / (gain.value() * gain.value());
    return new Measured(
        value,
        value
            * StrictMath.hypot(density.sigma() / density.value(), 2 * gain.sigma() / gain.value()));
  }

  /** Returns the channel's position in a record, from 0. */
  public int channel() {
    return response.channel();
  }

  /** Returns the angle, in radians, at which I cos angle + Q sin angle has all the signal. */
  public Optional<Measured> angle() {
    return response.angle();
  }

  /** Returns the gain. It is negative where the ground level is the lower one. */
  public Measured gain() {
    return response.gain();
  }

  /** Returns the offset. */
  public Measured offset() {
    return response.offset();
  }

  /** Returns τ after whitening and at the calibration's bin, in seconds or bare. */
  public Measured tau() {
    return tau;
  }

  /**
   * Returns the τ that each bin would give after whitening. It stops growing once the noise is
   * white.
   */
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

  /**
   * Returns the same after whitening.
   *
   * @since 1.1.0
   */
  public double[] whitenedAutocorrelation() {
    return whitenedAutocorrelation.clone();
  }

  /**
   * Returns the numbers for {@code records.whiten}; none if no filter is needed or helps.
   *
   * @since 1.1.0
   */
  public List<Double> whiten() {
    return whiten;
  }

  /**
   * Returns the noise's spectrum.
   *
   * @since 1.1.0
   */
  public NoiseSpectrum spectrum() {
    return spectrum;
  }

  /**
   * Returns the references' mean signals, and their fit.
   *
   * @since 1.1.0
   */
  public ReferenceTraces traces() {
    return response.traces();
  }

  /** Returns the share of the ground reference that starts excited; 0 if none was seen. */
  public double wrongGround() {
    return populations.inGround();
  }

  /**
   * Returns the share of the excited reference that starts on the ground level; 0 if none was seen.
   */
  public double wrongExcited() {
    return 1 - populations.inExcited();
  }

  /** Returns the time in which the excited reference relaxes, if it was seen to. */
  public OptionalDouble lifetime() {
    return lifetime;
  }
}
