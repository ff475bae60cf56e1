package org.contomo.formats.records.internal;

import java.io.IOException;
import java.util.Optional;
import org.contomo.formats.records.internal.ChunkIndex.Chunk;

/**
 * A fixed or extensible array of chunks: the indexes of files written with {@code libver='latest'}
 * or for SWMR. The layouts are those of appendix C of the HDF5 file format specification.
 */
final class ChunkArray {
  private static final int CHECKSUM = 4;

  private final Hdf5File file;
  private final long header;
  private final ChunkGrid grid;
  private final boolean filtered;
  private final int entryBytes;
  private final int offsets;
  private final int lengths;

  /** Every block begins with a signature, a version, a client and the header's address. */
  private final int prefix;

  ChunkArray(Hdf5File file, long header, String signature, ChunkGrid grid) throws IOException {
    file.expect(header, signature + "\0");
    this.file = file;
    this.header = header;
    this.grid = grid;
    filtered = field(5) == 1;
    entryBytes = field(6);
    offsets = file.getSizeOfOffsets();
    lengths = file.getSizeOfLengths();
    prefix = 6 + offsets;
  }

  Optional<Chunk> inFixed(long[] cell) throws IOException {
    long slot = grid.slot(cell);
    long perPage = 1L << (field(7) & 31);
    long slots = file.number(header + 8, lengths);
    long block = block(header + 8 + lengths, "FADB");
    if (block == Hdf5File.UNDEFINED || slot < 0 || slot >= slots) {
      return Optional.empty();
    }
    if (slots <= perPage) {
      return entry(block + slot * entryBytes);
    }
    long bitmapBytes = ((slots + perPage - 1) / perPage + 7) / 8;
    return isSet(block, slot / perPage)
        ? paged(block + bitmapBytes + CHECKSUM, perPage, slot)
        : Optional.empty();
  }

  Optional<Chunk> inExtensible(long[] cell) throws IOException {
    long slot = grid.slot(cell);
    int direct = field(8);
    int fewestEntries = Math.max(1, field(9));
    int fewestBlocks = field(10);
    long index = block(header + 12 + 6L * lengths, "EAIB");
    if (index == Hdf5File.UNDEFINED
        || slot < 0
        || slot >= file.number(header + 12 + 4L * lengths, lengths)) {
      return Optional.empty();
    }
    if (slot < direct) {
      return entry(index + slot * entryBytes);
    }
    // Level u has 2^floor(u/2) data blocks, each of 2^ceil(u/2) times the fewest entries.
    int level = 63 - Long.numberOfLeadingZeros((slot - direct) / fewestEntries + 1);
    long inLevel = slot - direct - ((1L << level) - 1) * fewestEntries;
    long perBlock = (long) fewestEntries << ((level + 1) / 2);
    long number = inLevel / perBlock;
    long pointers = index + (long) direct * entryBytes;
    int directLevels = 2 * Integer.numberOfTrailingZeros(fewestBlocks);
    if (level < directLevels) {
      for (int below = 0; below < level; below++) {
        number += 1L << (below / 2);
      }
      return inDataBlock(pointers + number * offsets, perBlock, inLevel % perBlock);
    }
    long secondary =
        block(pointers + (2L * (fewestBlocks - 1) + level - directLevels) * offsets, "EASB");
    if (secondary == Hdf5File.UNDEFINED) {
      return Optional.empty();
    }
    long bitmap = secondary + offsetBytes();
    long pages = perBlock > perPage() ? perBlock / perPage() : 0;
    if (pages > 0 && !isSet(bitmap, number * pages + inLevel % perBlock / perPage())) {
      return Optional.empty();
    }
    long blocks = bitmap + (1L << (level / 2)) * ((pages + 7) / 8);
    return inDataBlock(blocks + number * offsets, perBlock, inLevel % perBlock);
  }

  private Optional<Chunk> inDataBlock(long pointer, long entries, long slot) throws IOException {
    long block = block(pointer, "EADB");
    if (block == Hdf5File.UNDEFINED) {
      return Optional.empty();
    }
    return entries > perPage()
        ? paged(block + offsetBytes() + CHECKSUM, perPage(), slot)
        : entry(block + offsetBytes() + slot * entryBytes);
  }

  private long perPage() throws IOException {
    return 1L << (field(11) & 31);
  }

  private int offsetBytes() throws IOException {
    return (field(7) + 7) / 8;
  }

  private int field(int at) throws IOException {
    return (int) file.number(header + at, 1);
  }

  /** Follows a pointer to a block, and returns the address after the block's prefix. */
  private long block(long pointer, String signature) throws IOException {
    long address = file.address(pointer);
    if (address == Hdf5File.UNDEFINED) {
      return address;
    }
    file.expect(address, signature);
    return address + prefix;
  }

  private boolean isSet(long bitmap, long bit) throws IOException {
    return (file.number(bitmap + bit / 8, 1) & (0x80 >> (int) (bit % 8))) != 0;
  }

  private Optional<Chunk> paged(long firstPage, long perPage, long slot) throws IOException {
    return entry(firstPage + slot / perPage * CHECKSUM + slot * entryBytes);
  }

  private Optional<Chunk> entry(long at) throws IOException {
    long address = file.address(at);
    if (address == Hdf5File.UNDEFINED) {
      return Optional.empty();
    }
    if (!filtered) {
      return Optional.of(new Chunk(address, grid.bytes(), 0));
    }
    long size = file.number(at + offsets, entryBytes - offsets - 4);
    return Optional.of(new Chunk(address, size, file.number(at + entryBytes - 4, 4)));
  }
}
