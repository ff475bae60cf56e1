package org.contomo.estimators.calibration;

import java.util.List;
import java.util.Optional;
import org.contomo.estimators.Measured;

/** What the references say about one measurement, behind a whitening filter or none. */
interface Readout {
  /** Returns the noise of its channels. */
  DetectorNoise noise();

  /** Returns what the same references say once a filter is undone. */
  Readout whitened(Whitening filter);

  /** Returns all that was found, with the noise taken at a bin. */
  Findings findings(int bin);

  /**
   * The results for one measurement.
   *
   * @param channels those of each of its channels
   */
  record Findings(
      List<Response> channels,
      Populations populations,
      Optional<ResonatorCalibration> resonator,
      List<String> warnings) {}

  /** How a channel stores its signal: I cos angle + Q sin angle = offset + gain × sample. */
  record Response(
      int channel,
      Optional<Measured> angle,
      Measured gain,
      Measured offset,
      ReferenceTraces traces) {}
}
