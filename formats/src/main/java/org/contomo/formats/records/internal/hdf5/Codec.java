package org.contomo.formats.records.internal.hdf5;

import com.ning.compress.lzf.LZFException;
import com.ning.compress.lzf.util.ChunkDecoderFactory;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.contomo.formats.records.internal.FileLimits;
import org.jspecify.annotations.Nullable;

/** The ways in which bytes of a chunk are compressed. */
enum Codec {
  NONE,
  DEFLATE,
  LZF,
  LZ4,
  SNAPPY,
  ZSTANDARD,
  BLOSCLZ;

  static IOException damaged(@Nullable Exception cause) {
    return new IOException("a compressed chunk is damaged", cause);
  }

  /** Returns exactly {@code size} bytes from all of {@code in}. */
  byte[] expand(byte[] in, int size) throws IOException {
    if (this == DEFLATE) {
      FileLimits.requireInflatable(size, in.length);
    }
    byte[] out = new byte[size];
    expand(ByteBuffer.wrap(in), in.length, out, 0, size);
    return out;
  }

  /** Turns the next {@code length} bytes of a wrapped array into exactly {@code size}. */
  void expand(ByteBuffer stored, int length, byte[] out, int at, int size) throws IOException {
    byte[] in = stored.array();
    int from = stored.arrayOffset() + stored.position();
    try {
      Objects.checkFromIndexSize(stored.position(), length, stored.limit());
      int made =
          switch (this) {
            case NONE -> {
              System.arraycopy(in, from, out, at, size);
              yield length;
            }
            case DEFLATE -> inflate(in, from, length, out, at, size);
            case LZF -> {
              ChunkDecoderFactory.safeInstance()
                  .decodeChunk(in, from, from + length, out, at, at + size);
              yield size;
            }
            case LZ4 -> new Lz4Decompressor().decompress(in, from, length, out, at, size);
            case SNAPPY -> new SnappyDecompressor().decompress(in, from, length, out, at, size);
            case ZSTANDARD -> new ZstdDecompressor().decompress(in, from, length, out, at, size);
            case BLOSCLZ ->
                Blosc.expandLz(
                    stored.slice(stored.position(), length),
                    ByteBuffer.wrap(out, at, size).slice());
          };
      if (made != size) {
        throw new IOException("a compressed chunk has the wrong length");
      }
    } catch (RuntimeException | DataFormatException | LZFException e) {
      throw damaged(e);
    }
    stored.position(stored.position() + length);
  }

  private static int inflate(byte[] in, int from, int length, byte[] out, int at, int size)
      throws DataFormatException {
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(in, from, length);
      int made = inflater.inflate(out, at, size);
      // Only a call that finds no more bytes tests the stream's checksum.
      return inflater.inflate(new byte[1]) == 0 && inflater.finished() ? made : -1;
    } finally {
      inflater.end();
    }
  }
}
