package org.contomo.formats.records;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Set;
import org.contomo.formats.internal.binary.ElementType;
import org.contomo.formats.internal.binary.FileBytes;
import org.contomo.formats.internal.binary.NumberInput;
import org.contomo.formats.internal.binary.NumberOutput;

/** Numbers in a temporary file, to be read in another order than they were written. */
final class Spool implements StoredArray.Cursor {
  private static final Set<String> EXACT_IN_FLOAT32 =
      Set.of("int8", "uint8", "int16", "uint16", "float16", "float32");
  private static final int BLOCK = 1 << 15;

  private final FileChannel channel = FileBytes.scratch();
  private final FileBytes bytes = new FileBytes(channel);
  private final NumberOutput output = new NumberOutput(channel);
  private final NumberInput input;
  private final int size;
  private long position;

  /** Creates an empty spool that keeps numbers of a type exactly. */
  Spool(String type) {
    ElementType kept = EXACT_IN_FLOAT32.contains(type) ? ElementType.FLOAT32 : ElementType.FLOAT64;
    input = new NumberInput(kept, ByteOrder.LITTLE_ENDIAN);
    size = kept.bytes();
  }

  /** Writes numbers at a position. All writing comes before all reading. */
  void put(long at, double[] numbers, int from, int count) {
    try {
      channel.position(at * size);
      output.write(input.type(), numbers, from, count);
    } catch (IOException e) {
      throw FileBytes.noRoom(e);
    }
  }

  /** Fills the spool with a cursor's next numbers. */
  void copyFrom(StoredArray.Cursor cursor, long count) throws IOException {
    double[] block = new double[BLOCK];
    for (long done = 0; done < count; done += BLOCK) {
      int part = (int) Math.min(BLOCK, count - done);
      cursor.read(block, 0, part);
      put(done, block, 0, part);
    }
  }

  /** Hands the next numbers to a writer. */
  void copyTo(RecordFormat.Writer writer, long count) throws IOException {
    double[] block = new double[BLOCK];
    for (long done = 0; done < count; done += BLOCK) {
      int part = (int) Math.min(BLOCK, count - done);
      read(block, 0, part);
      writer.write(block, 0, part);
    }
  }

  /** Returns a reader of the numbers that is independent of this one, and need not be closed. */
  Reader reader() {
    FileBytes own = new FileBytes(channel);
    NumberInput decoder = new NumberInput(input.type(), ByteOrder.LITTLE_ENDIAN);
    return (from, into, at, count) -> decoder.read(own, from * size, into, at, count);
  }

  /** Reads numbers from any position. */
  interface Reader {
    void read(long from, double[] into, int at, int count) throws IOException;
  }

  /** Returns whether the file is still there. Interrupting a thread that reads it closes it. */
  boolean isOpen() {
    return channel.isOpen();
  }

  @Override
  public void read(double[] into, int at, int count) throws IOException {
    input.read(bytes, position * size, into, at, count);
    position += count;
  }

  @Override
  public void skip(long count) {
    position += count;
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}
