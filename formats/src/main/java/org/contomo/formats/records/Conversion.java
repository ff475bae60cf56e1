package org.contomo.formats.records;

import java.util.List;
import java.util.stream.IntStream;
import org.contomo.core.records.RecordLayout;

/** How one channel's stored traces become its samples. */
record Conversion(Mixer mixer, DetectorFilter filter, int bin, double gain, double offset) {
  /** Returns each channel's conversion of an excerpt, as the layout gives it. */
  static List<Conversion> of(Wiring wiring, RecordLayout layout, Excerpt excerpt) {
    return IntStream.range(0, wiring.channels())
        .mapToObj(
            c ->
                new Conversion(
                    wiring.mixer(c, wiring.angle(c), excerpt),
                    new DetectorFilter(layout.whiten(c)),
                    layout.bin(),
                    layout.gain(c),
                    layout.offset(c)))
        .toList();
  }

  /** Returns each channel's conversion that gives I, or Q, in stored units. */
  static List<Conversion> stored(Wiring wiring, boolean q, Excerpt excerpt) {
    return IntStream.range(0, wiring.channels())
        .mapToObj(c -> mean(wiring.quadrature(c, q, excerpt), 1))
        .toList();
  }

  /** Returns the conversion that only averages. */
  static Conversion mean(Mixer mixer, int bin) {
    return new Conversion(mixer, DetectorFilter.NONE, bin, 1, 0);
  }

  /** Returns the number of samples that a shot gives. */
  int samples() {
    return mixer.excerpt().samples() / bin;
  }

  /** Returns whether the samples are the numbers of one stored trace. */
  boolean isCopy() {
    return mixer.isCopy() && isUnfiltered() && gain == 1 && offset == 0;
  }

  private boolean isUnfiltered() {
    return bin == 1 && filter.isNone() && mixer.excerpt().past() == 0;
  }

  /**
   * Computes the channel's samples for one of a slab's shots.
   *
   * @param trace room for the excerpt
   */
  void read(Slabs slabs, Geometry.Box box, int shot, double[] trace, double[] out, int at) {
    Excerpt excerpt = mixer.excerpt();
    if (isUnfiltered()) {
      mixer.read(slabs, box, shot, out, at);
      calibrate(out, at, excerpt.length());
      return;
    }
    mixer.read(slabs, box, shot, trace, 0);
    calibrate(trace, 0, excerpt.length());
    filter.undo(trace, excerpt.past(), excerpt.length());
    for (int t = 0, samples = samples(); t < samples; t++) {
      double sum = 0;
      for (int j = 0; j < bin; j++) {
        sum += trace[excerpt.past() + t * bin + j];
      }
      out[at + t] = sum / bin;
    }
  }

  /** The filter has unit gain, so this may come before it. */
  private void calibrate(double[] values, int from, int count) {
    double scale = 1 / gain;
    double shift = -offset / gain;
    for (int t = from; t < from + count && (scale != 1 || shift != 0); t++) {
      values[t] = shift + scale * values[t];
    }
  }

  /** Returns the sample that has a stored value. */
  double sample(double stored) {
    return (stored - offset) / gain;
  }

  /**
   * Adds a whole stored trace, given as unbinned samples, to one of a slab's shots.
   *
   * @param trace is overwritten
   * @param record the part of it that passes through the filter
   */
  void write(double[] trace, Excerpt record, double[][] slab, Geometry.Box box, int shot) {
    filter.apply(trace, record.start(), (int) record.stop());
    for (int t = 0; t < trace.length; t++) {
      trace[t] = offset + gain * trace[t];
    }
    mixer.write(trace, slab, box, shot);
  }
}
