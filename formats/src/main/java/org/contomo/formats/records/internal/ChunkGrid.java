package org.contomo.formats.records.internal;

import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.object.message.DataSpace;
import java.io.IOException;
import java.util.Arrays;

/** How an HDF5 dataset is cut into chunks. A <em>cell</em> is a chunk's position on each axis. */
final class ChunkGrid {
  private static final long UNLIMITED = -1;

  final long[] shape;
  final int[] chunk;
  private final long[] most;
  private final long bytes;

  ChunkGrid(DataSpace space, DataLayoutMessage layout, int elementBytes) throws IOException {
    shape = space.getDimensionsAsLong();
    most = space.getMaxSizes();
    int[] stored =
        layout instanceof ChunkedDataLayoutMessage old
            ? old.getChunkDimensions()
            : ((ChunkedDataLayoutMessageV4) layout).getChunkDimensions();
    chunk = Arrays.copyOf(stored, shape.length);
    double size = Arrays.stream(chunk).asDoubleStream().reduce(elementBytes, (a, b) -> a * b);
    if (shape.length == 0 || Arrays.stream(chunk).anyMatch(length -> length < 1) || size > 0x1p32) {
      throw new IOException("it claims chunks of the shape " + Arrays.toString(chunk));
    }
    bytes = (long) size;
  }

  /** Returns the size of a chunk before it is compressed. */
  long bytes() {
    return bytes;
  }

  /** Returns the number of chunks that cover the dataset. */
  long cells() {
    long cells = 1;
    for (int axis = 0; axis < shape.length; axis++) {
      cells *= across(shape, axis);
    }
    return cells;
  }

  /** Returns the cell that holds an element. */
  long[] cellOf(long[] element) {
    long[] cell = new long[shape.length];
    Arrays.setAll(cell, axis -> element[axis] / chunk[axis]);
    return cell;
  }

  /** Returns a number that only this cell has. */
  long key(long[] cell) {
    long key = 0;
    for (int axis = 0; axis < shape.length; axis++) {
      key = key * across(shape, axis) + cell[axis];
    }
    return key;
  }

  /** Returns a cell's place in an array index, which counts an unlimited axis slowest. */
  long slot(long[] cell) {
    long slot = 0;
    for (int axis = 0; axis < shape.length; axis++) {
      slot += most[axis] == UNLIMITED ? cell[axis] : 0;
    }
    for (int axis = 0; axis < shape.length; axis++) {
      slot = most[axis] == UNLIMITED ? slot : slot * across(most, axis) + cell[axis];
    }
    return slot;
  }

  private long across(long[] lengths, int axis) {
    return (lengths[axis] + chunk[axis] - 1) / chunk[axis];
  }
}
