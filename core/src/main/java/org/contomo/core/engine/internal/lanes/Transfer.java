package org.contomo.core.engine.internal.lanes;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A real matrix packed for {@link Lanes#multiply}: in blocks of four rows, each with only the
 * columns in which it is not zero. Rows of zeros fill the last block. A {@link Tile} also takes a
 * product of such matrices, and applies them in turn.
 */
public final class Transfer {
  /** Where each block's columns start in {@link #sources}, and where the last one's end. */
  final int[] starts;

  /** For each stored column, the offset of the row that it multiplies. */
  final int[] sources;

  /** Four numbers for each stored column. */
  final double[] values;

  /** The factors that are applied before this one. */
  final @Nullable Transfer earlier;

  public Transfer(double[][] matrix) {
    this(matrix, null);
  }

  private Transfer(double[][] matrix, @Nullable Transfer earlier) {
    this.earlier = earlier;
    int columns = matrix[0].length;
    int blocks = padded(matrix.length) / 4;
    starts = new int[blocks + 1];
    int[] found = new int[blocks * columns];
    double[] packed = new double[4 * found.length];
    double[] zeros = new double[columns];
    int count = 0;
    for (int block = 0; block < blocks; block++) {
      double[] a = matrix[4 * block];
      double[] b = 4 * block + 1 < matrix.length ? matrix[4 * block + 1] : zeros;
      double[] c = 4 * block + 2 < matrix.length ? matrix[4 * block + 2] : zeros;
      double[] d = 4 * block + 3 < matrix.length ? matrix[4 * block + 3] : zeros;
      for (int column = 0; column < columns; column++) {
        if (a[column] != 0 || b[column] != 0 || c[column] != 0 || d[column] != 0) {
          packed[4 * count] = a[column];
          packed[4 * count + 1] = b[column];
          packed[4 * count + 2] = c[column];
          packed[4 * count + 3] = d[column];
          found[count++] = column * Lanes.WIDTH;
        }
      }
      starts[block + 1] = count;
    }
    sources = Arrays.copyOf(found, count);
    values = count == found.length ? packed : Arrays.copyOf(packed, 4 * count);
  }

  /** Returns the product of matrices, the first of which is applied first. */
  public static Transfer inTurn(List<double[][]> factors) {
    int last = factors.size() - 1;
    return new Transfer(factors.get(last), last == 0 ? null : inTurn(factors.subList(0, last)));
  }

  /** Returns the number of rows that a product with a matrix of that many rows fills. */
  public static int padded(int rows) {
    return (rows + 3) / 4 * 4;
  }

  /** Returns the multiply-adds for one lane. */
  public int work() {
    return values.length + (earlier == null ? 0 : earlier.work());
  }

  /** Returns the number of rows that it fills. */
  public int rows() {
    return 4 * (starts.length - 1);
  }

  public long bytes() {
    long own = 64 + 4L * (starts.length + sources.length) + 8L * values.length;
    return own + (earlier == null ? 0 : earlier.bytes());
  }
}
