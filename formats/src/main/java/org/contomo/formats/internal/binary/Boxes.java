package org.contomo.formats.internal.binary;

import java.io.Closeable;
import java.io.IOException;

/**
 * Reads rectangular parts of an array. Axes are in the order of storage, slowest first, and a
 * complex array has one more at the end, of length 2.
 */
public interface Boxes extends Closeable {
  /** Reads {@code count} positions from {@code from} on each axis, last axis fastest. */
  void readBox(long[] from, int[] count, double[] into) throws IOException;

  /**
   * Moves to the next position of a box, counting on its first {@code axes} axes only.
   *
   * @return false if that was the last position
   */
  static boolean advance(int[] index, int[] count, int axes) {
    for (int axis = axes - 1; axis >= 0; axis--) {
      if (++index[axis] < count[axis]) {
        return true;
      }
      index[axis] = 0;
    }
    return false;
  }

  /** Returns how far apart neighbours on each axis lie in a row-major array. */
  static long[] strides(long[] shape) {
    long[] strides = new long[shape.length];
    long stride = 1;
    for (int axis = shape.length - 1; axis >= 0; axis--) {
      strides[axis] = stride;
      stride *= shape[axis];
    }
    return strides;
  }

  /** Returns how far apart neighbours on each axis lie in a box. */
  static int[] strides(int[] count) {
    int[] strides = new int[count.length];
    int stride = 1;
    for (int axis = count.length - 1; axis >= 0; axis--) {
      strides[axis] = stride;
      stride *= count[axis];
    }
    return strides;
  }
}
