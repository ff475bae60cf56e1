package org.contomo.formats.records.internal.hdf5;

import io.jhdf.filter.ByteShuffleFilter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Objects;

/**
 * Undoes Blosc 1, as in c-blosc's README_CHUNK_FORMAT. A chunk is cut into blocks. Each is
 * shuffled, may be split into a stream for each byte of an element, and is then compressed.
 */
final class Blosc {
  private static final int HEADER = 16;
  private static final int SHUFFLED = 1;
  private static final int COPIED = 2;
  private static final int BITSHUFFLED = 4;
  private static final int NOT_SPLIT = 16;
  private static final int MOST_STREAMS = 16;
  private static final int SHORTEST_STREAM = 128;
  private static final List<Codec> CODECS =
      List.of(Codec.BLOSCLZ, Codec.LZ4, Codec.SNAPPY, Codec.DEFLATE, Codec.ZSTANDARD);

  /** The distance of a match that says: the real one is this, and two more bytes. */
  private static final int FAR = 8191;

  private Blosc() {}

  static byte[] decode(byte[] in, int size) throws IOException {
    ByteBuffer stored = ByteBuffer.wrap(in).order(ByteOrder.LITTLE_ENDIAN);
    int flags = Byte.toUnsignedInt(in[2]);
    int element = Byte.toUnsignedInt(in[3]);
    int block = stored.getInt(8);
    if (stored.getInt(4) != size || block < 1 || element < 1 || in.length < HEADER) {
      throw Codec.damaged(null);
    }
    byte[] out = new byte[size];
    if ((flags & COPIED) != 0) {
      System.arraycopy(in, HEADER, out, 0, size);
      return out;
    }
    boolean split =
        (flags & NOT_SPLIT) == 0 && element <= MOST_STREAMS && block / element >= SHORTEST_STREAM;
    for (int index = 0, at = 0; at < size; index++) {
      byte[] bytes = new byte[Math.min(block, size - at)];
      stored.position(Objects.checkIndex(stored.getInt(HEADER + 4 * index), in.length));
      int streams = split && bytes.length == block ? element : 1;
      int part = bytes.length / streams;
      for (int stream = 0; stream < streams; stream++) {
        int length = stored.getInt();
        Codec codec = length == part ? Codec.NONE : CODECS.get(flags >> 5);
        codec.expand(stored, length, bytes, stream * part, part);
      }
      if ((flags & SHUFFLED) != 0) {
        bytes = new ByteShuffleFilter().decode(bytes, new int[] {element});
      }
      System.arraycopy(bytes, 0, out, at, bytes.length);
      // Bits are shuffled only in a block whose elements are a multiple of eight.
      if ((flags & BITSHUFFLED) != 0 && bytes.length / element % 8 == 0) {
        Bitshuffle.unshuffle(bytes, bytes.length / element, element, out, at);
      }
      at += bytes.length;
    }
    return out;
  }

  /**
   * Expands Blosc's own codec, and returns the number of bytes made. The top three bits of a
   * control byte are the length of a match with earlier bytes, or 0 before a run of literal ones.
   */
  static int expandLz(ByteBuffer in, ByteBuffer out) {
    for (int control = in.get() & 31; ; control = Byte.toUnsignedInt(in.get())) {
      if (control < 32) {
        for (int left = control + 1; left > 0; left--) {
          out.put(in.get());
        }
      } else {
        int length = (control >> 5) + 2;
        for (int more = control >> 5 == 7 ? 255 : 0; more == 255; length += more) {
          more = Byte.toUnsignedInt(in.get());
        }
        int distance = (control & 31) << 8 | Byte.toUnsignedInt(in.get());
        distance += distance == FAR ? in.getChar() : 0;
        for (int left = length; left > 0; left--) {
          out.put(out.get(out.position() - distance - 1));
        }
      }
      if (!in.hasRemaining()) {
        return out.position();
      }
    }
  }
}
