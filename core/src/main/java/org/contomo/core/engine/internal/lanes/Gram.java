package org.contomo.core.engine.internal.lanes;

import static org.contomo.core.engine.internal.lanes.Lanes.WIDTH;

import java.util.Arrays;

/** Weighted sums of products of many long rows, through the kernel of {@link Lanes#multiply}. */
public final class Gram {
  /** Both factors of a product over this many columns fit a core's second-level cache. */
  private static final int COLUMNS = 256;

  private Gram() {}

  /** Adds Σ<sub>j</sub> weights[j] rows[p][j] rows[q][j] to total[p n + q], for q ≤ p &lt; n. */
  public static void add(double[][] rows, double[] weights, double[] total) {
    int n = rows.length;
    Lanes lanes = Arithmetic.READING.forWork((double) n * n * weights.length);
    double[] in = new double[COLUMNS * WIDTH];
    double[] out = new double[WIDTH * WIDTH];
    // The rows are taken in groups of one to a lane, and only pairs of groups with q ≤ p.
    Transfer[] groups = new Transfer[(n + WIDTH - 1) / WIDTH];
    for (int from = 0; from < weights.length; from += COLUMNS) {
      int to = Math.min(weights.length, from + COLUMNS);
      for (int q = (groups.length - 1) * WIDTH; q >= 0; q -= WIDTH) {
        double[][] part = new double[Math.min(WIDTH, n - q)][];
        for (int lane = 0; lane < part.length; lane++) {
          part[lane] = Arrays.copyOfRange(rows[q + lane], from, to);
        }
        groups[q / WIDTH] = new Transfer(part);
        for (int j = 0; j < to - from; j++) {
          for (int lane = 0; lane < part.length; lane++) {
            in[j * WIDTH + lane] = weights[from + j] * part[lane][j];
          }
        }
        for (int p = q; p < n; p += WIDTH) {
          lanes.multiply(groups[p / WIDTH], in, out);
          for (int row = 0; row < Math.min(WIDTH, n - p); row++) {
            for (int lane = 0; lane < part.length; lane++) {
              total[(p + row) * n + q + lane] += out[row * WIDTH + lane];
            }
          }
        }
      }
    }
  }
}
