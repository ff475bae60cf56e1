package org.contomo.core.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive effects, stored by component so that loops over them vectorise. Effect j is
 * exp(logScales[j]) (I + Σ components[p][j] P). Nobody changes the arrays once a block is in use.
 */
public final class EffectBlock {
  /** The size of every block of a run but its last. Sums go by block, so it fixes their bits. */
  public static final int CAPACITY = 1024;

  public final double[][] components;
  public final double[] logScales;

  /** Null where every weight is 1. */
  public final double @Nullable [] weights;

  public EffectBlock(double[][] components, double[] logScales, double @Nullable [] weights) {
    this.components = components;
    this.logScales = logScales;
    this.weights = weights;
  }

  public int size() {
    return logScales.length;
  }

  public double weight(int index) {
    return weights == null ? 1 : weights[index];
  }

  /** Returns 1 + e·c for each effect: its probability under the state c, without its scale. */
  public double[] probabilities(double[] state) {
    double[] probabilities = new double[size()];
    Arrays.fill(probabilities, 1);
    for (int p = 0; p < components.length; p++) {
      double c = state[p];
      double[] e = components[p];
      for (int j = 0; j < probabilities.length; j++) {
        probabilities[j] += c * e[j];
      }
    }
    return probabilities;
  }

  /** Returns Σ a[j] b[j] over a's length, in four strands to keep the adders busy. */
  public static double dot(double[] a, double[] b) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int j = 0;
    for (; j + 3 < a.length; j += 4) {
      s0 += a[j] * b[j];
      s1 += a[j + 1] * b[j + 1];
      s2 += a[j + 2] * b[j + 2];
      s3 += a[j + 3] * b[j + 3];
    }
    for (; j < a.length; j++) {
      s0 += a[j] * b[j];
    }
    return (s0 + s1) + (s2 + s3);
  }
}
