package org.contomo.estimators.calibration;

import java.util.List;
import java.util.Optional;

/**
 * A readout with its filter undone.
 *
 * @param stored its noise before that
 */
record Detector(Readout readout, Whitening filter, DetectorNoise stored) {
  /** Returns the readout as it is. */
  static Detector plain(Readout readout) {
    return new Detector(readout, Whitening.NONE, readout.noise());
  }

  /**
   * Returns the readout behind the filter that whitens it, unless it needs no larger a bin without.
   */
  static Detector whitening(Readout readout, Bins bins) {
    Whitening filter = Whitening.find(readout.noise());
    if (filter.order() == 0) {
      return plain(readout);
    }
    Readout whitened = readout.whitened(filter);
    Optional<Integer> without = bins.white(List.of(readout.noise()));
    int with = bins.white(List.of(whitened.noise())).orElse(Integer.MAX_VALUE);
    // Bin 1 is judged by neighbours alone, and the filter was found for correlation at any lag.
    return with == 1 || without.isEmpty() || with < without.get()
        ? new Detector(whitened, filter, readout.noise())
        : plain(readout);
  }

  DetectorNoise noise() {
    return readout.noise();
  }
}
