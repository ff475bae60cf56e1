package org.contomo.formats.records.internal;

import io.jhdf.filter.FilterManager;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.contomo.core.InvalidInputException;
import org.contomo.core.internal.Words;

/**
 * Undoes the filters of an HDF5 dataset. jHDF decodes most, but it does not bound what deflate
 * gives, test Fletcher's checksum, or notice that a chunk skipped a filter.
 */
final class ChunkFilters {
  private static final int DEFLATE = 1;
  private static final int FLETCHER = 3;
  private static final int CHECKSUM_BYTES = 4;

  /** Shuffle, LZF, LZ4 and bitshuffle. */
  private static final Set<Integer> IN_LIBRARY = Set.of(2, 32000, 32004, 32008);

  private static final Map<Integer, String> UNSUPPORTED =
      Map.of(4, "szip", 5, "nbit", 6, "scaleoffset", 32001, "blosc", 32015, "zstd");

  private final List<FilterInfo> filters;

  ChunkFilters(List<FilterInfo> filters) {
    this.filters = filters;
    for (FilterInfo filter : filters) {
      int id = filter.getId();
      if (id != DEFLATE && id != FLETCHER && !IN_LIBRARY.contains(id)) {
        throw new InvalidInputException(
            "the array is stored with the filter "
                + Words.quote(UNSUPPORTED.getOrDefault(id, filter.getName()))
                + " (number "
                + id
                + "), which is not supported. Copy it with h5repack -f GZIP=1 OLD NEW.");
      }
    }
  }

  boolean isEmpty() {
    return filters.isEmpty();
  }

  /** Returns a chunk's own bytes, of which there must be exactly {@code size}. */
  byte[] decode(byte[] stored, long skipped, int size) throws IOException {
    byte[] bytes = stored;
    for (int i = filters.size() - 1; i >= 0; i--) {
      FilterInfo filter = filters.get(i);
      byte[] in = bytes;
      if ((skipped >>> i & 1) == 0) {
        bytes =
            switch (filter.getId()) {
              case DEFLATE -> inflate(in, size);
              case FLETCHER -> verify(in);
              default ->
                  Hdf5File.translate(() -> FilterManager.getPipeline(List.of(filter)).decode(in));
            };
      }
    }
    if (bytes.length != size) {
      throw new IOException("a chunk holds " + bytes.length + " bytes, not " + size);
    }
    return bytes;
  }

  private static byte[] inflate(byte[] in, int size) throws IOException {
    Limits.requireInflatable(size, in.length);
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(in);
      byte[] out = new byte[size];
      int length = inflater.inflate(out);
      // A checksum may have been added before compression.
      byte[] rest = new byte[CHECKSUM_BYTES + 1];
      int more = inflater.inflate(rest);
      if (!inflater.finished() || length < size) {
        throw new IOException("a compressed chunk has the wrong length");
      }
      if (more > 0) {
        out = Arrays.copyOf(out, size + more);
        System.arraycopy(rest, 0, out, size, more);
      }
      return out;
    } catch (DataFormatException e) {
      throw new IOException("a compressed chunk is damaged", e);
    } finally {
      inflater.end();
    }
  }

  private static byte[] verify(byte[] in) throws IOException {
    int length = in.length - CHECKSUM_BYTES;
    long sum = 0;
    long sumOfSums = 0;
    for (int i = 0; i < length; i += 2) {
      sum += (in[i] & 0xff) << 8 | (i + 1 < length ? in[i + 1] & 0xff : 0);
      sumOfSums += sum;
      if (i % 4096 == 0) {
        sum %= 0xffff;
        sumOfSums %= 0xffff;
      }
    }
    ByteBuffer stored = ByteBuffer.wrap(in).order(ByteOrder.LITTLE_ENDIAN);
    if (length < 0
        || (sum - stored.getChar(length)) % 0xffff != 0
        || (sumOfSums - stored.getChar(length + 2)) % 0xffff != 0) {
      throw new IOException("the checksum of a chunk is wrong");
    }
    return Arrays.copyOf(in, length);
  }
}
