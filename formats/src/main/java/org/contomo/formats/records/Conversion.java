package org.contomo.formats.records;

import java.util.List;
import java.util.stream.IntStream;
import org.contomo.core.records.RecordLayout;

/** How one channel's stored traces become its samples. */
record Conversion(List<Wiring.Term> terms, int bin, double gain, double offset) {
  /** Returns each channel's conversion as the layout gives it. */
  static List<Conversion> of(Wiring wiring, RecordLayout layout) {
    List<List<Wiring.Term>> terms = wiring.terms();
    return IntStream.range(0, terms.size())
        .mapToObj(c -> new Conversion(terms.get(c), layout.bin(), layout.gain(c), layout.offset(c)))
        .toList();
  }

  /** Returns each channel's conversion that leaves I, or Q, as it is stored. */
  static List<Conversion> stored(Wiring wiring, boolean q) {
    return wiring.terms(q ? 0 : 1, q ? 1 : 0).stream()
        .map(terms -> new Conversion(terms, 1, 1, 0))
        .toList();
  }

  /** Computes the channel's samples for one of a slab's shots. */
  void read(Slabs slabs, Geometry.Box box, int shot, double[] out, int at, int samples) {
    int stride = box.timeStride;
    double shift = -offset / gain;
    for (int k = 0; k < terms.size(); k++) {
      Wiring.Term term = terms.get(k);
      double[] in = slabs.numbers(term.tap().array());
      int from = box.start(shot, term.tap());
      double scale = term.weight() / (gain * bin);
      if (k > 0 || bin > 1) {
        for (int t = 0; t < samples; t++) {
          double sum = 0;
          for (int j = 0; j < bin; j++) {
            sum += in[from + (t * bin + j) * stride];
          }
          out[at + t] = (k == 0 ? shift : out[at + t]) + scale * sum;
        }
      } else if (stride == 1 && scale == 1 && shift == 0) {
        System.arraycopy(in, from, out, at, samples);
      } else {
        for (int t = 0; t < samples; t++) {
          out[at + t] = shift + scale * in[from + t * stride];
        }
      }
    }
  }

  /** Adds the stored values of unbinned samples to the traces of one of a slab's shots. */
  void write(double[] in, int at, int samples, double[][] slab, Geometry.Box box, int shot) {
    int stride = box.timeStride;
    int lead = box.samples - samples;
    for (Wiring.Term term : terms) {
      double[] out = slab[term.tap().array()];
      int from = box.start(shot, term.tap());
      double scale = term.weight() * gain;
      double shift = term.weight() * offset;
      for (int t = 0; t < lead; t++) {
        out[from + t * stride] += shift;
      }
      for (int t = 0; t < samples; t++) {
        out[from + (lead + t) * stride] += shift + scale * in[at + t];
      }
    }
  }
}
