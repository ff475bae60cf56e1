package org.contomo.core.engine.internal.lanes;

import java.util.Arrays;

/**
 * A real matrix packed for {@link Lanes#multiply}: in blocks of four rows, each with only the
 * columns in which it is not zero. Rows of zeros fill the last block.
 */
public final class Transfer {
  /** Where each block's columns start in {@link #sources}, and where the last one's end. */
  final int[] starts;

  /** For each stored column, the offset of the row that it multiplies. */
  final int[] sources;

  /** Four numbers for each stored column. */
  final double[] values;

  public Transfer(double[][] matrix) {
    int columns = matrix[0].length;
    int blocks = padded(matrix.length) / 4;
    starts = new int[blocks + 1];
    int[] found = new int[blocks * columns];
    double[] packed = new double[4 * found.length];
    int count = 0;
    for (int block = 0; block < blocks; block++) {
      for (int column = 0; column < columns; column++) {
        boolean used = false;
        for (int row = 0; row < 4 && 4 * block + row < matrix.length; row++) {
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

  /** Returns the number of rows that a product with a matrix of that many rows fills. */
  public static int padded(int rows) {
    return (rows + 3) / 4 * 4;
  }

  public long bytes() {
    return 64 + 4L * (starts.length + sources.length) + 8L * values.length;
  }
}
