package org.contomo.formats.records;

import java.util.Arrays;
import java.util.List;
import org.contomo.formats.records.Wiring.Tap;
import org.jspecify.annotations.Nullable;

/**
 * Takes one quadrature from the stored traces of a signal: the real part of (I + iQ) exp(−iφ),
 * where φ = angle + ωt. Immutable.
 */
final class Mixer {
  /**
   * The phase φ at the first stored sample, by its cosine and sine.
   *
   * @param turn by how much it grows from one stored sample to the next: ω dt
   */
  record Phase(double cos, double sin, double turn) {
    static Phase of(double angle, double turn) {
      return new Phase(StrictMath.cos(angle), StrictMath.sin(angle), turn);
    }

    /** Returns the phase a quarter of a turn ahead, with no rounding. */
    Phase across() {
      return new Phase(-sin, cos, turn);
    }
  }

  /** A trace's weight is {@code weight} cos ωt + {@code across} sin ωt. */
  private record Term(Tap tap, double weight, double across) {}

  private final List<Term> terms;
  private final Excerpt excerpt;

  /** By term and sample of the excerpt, where there is a carrier. */
  private final double @Nullable [][] weights;

  private Mixer(List<Term> all, double turn, Excerpt excerpt) {
    this.excerpt = excerpt;
    terms = all.stream().filter(term -> turn != 0 || term.weight != 0).toList();
    weights =
        turn == 0
            ? null
            : terms.stream().map(term -> weights(term, turn, excerpt)).toArray(double[][]::new);
  }

  /** Returns the mixer of a signal that has both quadratures stored. */
  static Mixer of(Tap i, Tap q, Phase phase, Excerpt excerpt) {
    return new Mixer(
        List.of(new Term(i, phase.cos, -phase.sin), new Term(q, phase.sin, phase.cos)),
        phase.turn,
        excerpt);
  }

  /**
   * Returns the mixer of one real trace, which it takes as it is unless there is a carrier. Half of
   * a real carrier's amplitude lies at −ω, so it is doubled.
   */
  static Mixer of(Tap trace, Phase phase, Excerpt excerpt) {
    Term term =
        phase.turn == 0 ? new Term(trace, 1, 0) : new Term(trace, 2 * phase.cos, -2 * phase.sin);
    return new Mixer(List.of(term), phase.turn, excerpt);
  }

  private static double[] weights(Term term, double turn, Excerpt excerpt) {
    double[] weights = new double[excerpt.length()];
    for (int t = 0; t < weights.length; t++) {
      double phase = turn * (excerpt.first() + (double) t);
      weights[t] = term.weight * StrictMath.cos(phase) + term.across * StrictMath.sin(phase);
    }
    return weights;
  }

  Excerpt excerpt() {
    return excerpt;
  }

  /** Returns the traces that are read. */
  List<Tap> taps() {
    return terms.stream().map(Term::tap).toList();
  }

  /** Returns whether the quadrature is one stored trace, unchanged. */
  boolean isCopy() {
    return weights == null && terms.size() == 1 && terms.get(0).weight == 1;
  }

  /** Computes the quadrature of one of a slab's shots, over the excerpt. */
  void read(Slabs slabs, Geometry.Box box, int shot, double[] out, int at) {
    int stride = box.timeStride;
    int length = excerpt.length();
    if (stride == 1 && isCopy()) {
      Tap tap = terms.get(0).tap;
      System.arraycopy(slabs.numbers(tap.array()), box.start(shot, tap), out, at, length);
      return;
    }
    Arrays.fill(out, at, at + length, 0);
    for (int k = 0; k < terms.size(); k++) {
      Term term = terms.get(k);
      double[] in = slabs.numbers(term.tap.array());
      int from = box.start(shot, term.tap);
      for (int t = 0; t < length; t++) {
        out[at + t] += (weights == null ? term.weight : weights[k][t]) * in[from + t * stride];
      }
    }
  }

  /** Adds a quadrature, over the excerpt, to the I and Q of one of a slab's shots. */
  void write(double[] in, double[][] slab, Geometry.Box box, int shot) {
    for (int k = 0; k < terms.size(); k++) {
      Term term = terms.get(k);
      double[] out = slab[term.tap.array()];
      int from = box.start(shot, term.tap);
      for (int t = 0; t < excerpt.length(); t++) {
        out[from + t * box.timeStride] += (weights == null ? term.weight : weights[k][t]) * in[t];
      }
    }
  }
}
