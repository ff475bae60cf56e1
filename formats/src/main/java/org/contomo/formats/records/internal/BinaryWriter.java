package org.contomo.formats.records.internal;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.contomo.formats.internal.binary.ElementType;
import org.contomo.formats.internal.binary.NumberOutput;
import org.contomo.formats.records.RecordFormat;

/** Writes a file that is a header and then numbers of one type. */
public final class BinaryWriter implements RecordFormat.Writer {
  private final FileChannel channel;
  private final NumberOutput output;
  private final ElementType type;

  private BinaryWriter(FileChannel channel, ElementType type) {
    this.channel = channel;
    this.output = new NumberOutput(channel);
    this.type = type;
  }

  /** Creates or empties a file, and writes its header. */
  public static BinaryWriter create(Path file, ByteBuffer header, ElementType type)
      throws IOException {
    BinaryWriter writer =
        new BinaryWriter(FileChannel.open(file, CREATE, WRITE, TRUNCATE_EXISTING), type);
    try {
      writer.output.write(header);
    } catch (IOException e) {
      writer.close();
      throw e;
    }
    return writer;
  }

  @Override
  public void write(double[] numbers, int from, int count) throws IOException {
    output.write(type, numbers, from, count);
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
