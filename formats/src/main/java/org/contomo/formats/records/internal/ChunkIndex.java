package org.contomo.formats.records.internal;

import io.jhdf.dataset.chunked.DatasetInfo;
import io.jhdf.dataset.chunked.indexing.BTreeIndex;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.contomo.core.internal.Memory;

/**
 * Finds an HDF5 dataset's chunks. Apart from the version 2 B-tree, the indexes are searched in the
 * file: jHDF would hold every chunk's entry in memory, and labs write millions, one for each shot.
 */
@FunctionalInterface
interface ChunkIndex {
  /** What jHDF holds for each chunk of a version 2 B-tree. */
  int ENTRY_BYTES = 400;

  /** Where a chunk lies, and which of the dataset's filters it skips, one bit each. */
  record Chunk(long address, long size, long skipped) {}

  /** Returns the chunk at a position in the grid of chunks, if it was ever written. */
  Optional<Chunk> find(long[] cell) throws IOException;

  /** Returns the index that a layout message points at. */
  static ChunkIndex of(Hdf5File file, DataLayoutMessage message, ChunkGrid grid)
      throws IOException {
    if (message instanceof ChunkedDataLayoutMessage old) {
      return new ChunkTree(file, old.getBTreeAddress(), grid);
    }
    ChunkedDataLayoutMessageV4 layout = (ChunkedDataLayoutMessageV4) message;
    long address = layout.getAddress();
    if (address == Hdf5File.UNDEFINED) {
      return cell -> Optional.empty();
    }
    return switch (layout.getIndexingType()) {
      case ChunkedDataLayoutMessageV4.SINGLE_CHUNK_INDEX -> {
        Chunk only =
            layout.isFilteredSingleChunk()
                ? new Chunk(
                    address,
                    layout.getSizeOfFilteredSingleChunk(),
                    bits(layout.getFilterMaskFilteredSingleChunk()))
                : new Chunk(address, grid.bytes(), 0);
        yield cell -> Optional.of(only);
      }
      case ChunkedDataLayoutMessageV4.IMPLICIT_INDEX ->
          cell -> Optional.of(new Chunk(address + grid.slot(cell) * grid.bytes(), grid.bytes(), 0));
      case ChunkedDataLayoutMessageV4.FIXED_ARRAY_INDEX ->
          new ChunkArray(file, address, "FAHD", grid)::inFixed;
      case ChunkedDataLayoutMessageV4.EXTENSIBLE_ARRAY_INDEX ->
          new ChunkArray(file, address, "EAHD", grid)::inExtensible;
      default -> inMemory(file, address, grid);
    };
  }

  private static ChunkIndex inMemory(Hdf5File file, long address, ChunkGrid grid)
      throws IOException {
    Memory.require(
        (double) grid.cells() * ENTRY_BYTES,
        0.25,
        "the chunks of an array with several unlimited axes",
        "Save it with larger chunks");
    DatasetInfo info = new DatasetInfo(Math.toIntExact(grid.bytes()), grid.shape, grid.chunk);
    Map<Long, Chunk> chunks =
        file.parse(
            () -> {
              Map<Long, Chunk> found = new HashMap<>();
              for (var chunk : new BTreeIndex(file, address, info).getAllChunks()) {
                found.put(
                    grid.key(grid.cellOf(chunk.getChunkOffset())),
                    new Chunk(chunk.getAddress(), chunk.getSize(), bits(chunk.getFilterMask())));
              }
              return found;
            });
    return cell -> Optional.ofNullable(chunks.get(grid.key(cell)));
  }

  private static long bits(BitSet mask) {
    return mask.isEmpty() ? 0 : mask.toLongArray()[0];
  }
}
