package org.contomo.core.engine;

import java.util.Arrays;

/**
 * A real matrix packed for {@link Lanes#multiply}: in blocks of four rows, each with only the
 * columns in which it is not zero.
 */
final class Transfer {
  /** Where each block's columns start in {@link #sources}, and where the last one's end. */
  final int[] starts;

  /** For each stored column, the offset of the row that it multiplies. */
  final int[] sources;

  /** Four numbers for each stored column. */
  final double[] values;

  Transfer(double[][] matrix) {
    int columns = matrix[0].length;
    starts = new int[matrix.length / 4 + 1];
    int[] found = new int[matrix.length / 4 * columns];
    double[] packed = new double[4 * found.length];
    int count = 0;
    for (int block = 0; block < matrix.length / 4; block++) {
      for (int column = 0; column < columns; column++) {
        boolean used = false;
        for (int row = 0; row < 4; row++) {
          packed[4 * count + row] = matrix[4 * block + row][column];
          used |= packed[4 * count + row] != 0;
        }
        if (used) {
          found[count++] = column * Lanes.WIDTH;
        }
      }
      starts[block + 1] = count;
    }
    sources = Arrays.copyOf(found, count);
    values = Arrays.copyOf(packed, 4 * count);
  }

  long bytes() {
    return 64 + 4L * (starts.length + sources.length) + 8L * values.length;
  }
}
