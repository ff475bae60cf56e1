package org.contomo.formats.records.internal.hdf5;

import java.io.IOException;
import java.util.Optional;

/** A version 1 B-tree of chunks: the index that HDF5 writes unless told to be newer. */
final class ChunkTree implements ChunkIndex {
  private final Hdf5File file;
  private final long root;
  private final ChunkGrid grid;
  private final int keyBytes;
  private long lastLeaf = Hdf5File.UNDEFINED;

  ChunkTree(Hdf5File file, long root, ChunkGrid grid) {
    this.file = file;
    this.root = root;
    this.grid = grid;
    keyBytes = 8 + Long.BYTES * (grid.shape.length + 1);
  }

  @Override
  public Optional<Chunk> find(long[] cell) throws IOException {
    Optional<Chunk> near = search(lastLeaf, cell);
    return near.isPresent() ? near : search(root, cell);
  }

  private Optional<Chunk> search(long from, long[] cell) throws IOException {
    long node = from;
    for (long above = Long.MAX_VALUE; node != Hdf5File.UNDEFINED; ) {
      file.expect(node, "TREE\1");
      long level = file.number(node + 5, 1);
      if (level >= above) {
        throw new IOException("the index of its chunks refers to itself");
      }
      long key = lastKeyNotAfter(node, cell);
      if (key < 0 || (level == 0 && compare(key, cell) != 0)) {
        break;
      }
      long child = file.address(key + keyBytes);
      if (level == 0) {
        lastLeaf = node;
        return Optional.of(new Chunk(child, file.number(key, 4), file.number(key + 4, 4)));
      }
      node = child;
      above = level;
    }
    return Optional.empty();
  }

  /** Returns the key's address, or -1 if all the node's keys come after the cell. */
  private long lastKeyNotAfter(long node, long[] cell) throws IOException {
    long first = node + 8 + 2L * file.getSizeOfOffsets();
    long stride = keyBytes + (long) file.getSizeOfOffsets();
    long low = 0;
    long high = file.number(node + 6, 2);
    while (low < high) {
      long middle = (low + high) / 2;
      if (compare(first + middle * stride, cell) <= 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low == 0 ? -1 : first + (low - 1) * stride;
  }

  private int compare(long key, long[] cell) throws IOException {
    for (int axis = 0; axis < cell.length; axis++) {
      long offset = file.number(key + 8 + (long) Long.BYTES * axis, Long.BYTES);
      if (offset != cell[axis] * grid.chunk[axis]) {
        return Long.compare(offset, cell[axis] * grid.chunk[axis]);
      }
    }
    return 0;
  }
}
