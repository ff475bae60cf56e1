package org.contomo.formats.records.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.primitives.Longs;
import io.jhdf.ObjectHeader;
import io.jhdf.object.message.AttributeMessage;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.CompactDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ContiguousDataLayoutMessage;
import io.jhdf.object.message.DataSpace;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.DataTypeMessage;
import io.jhdf.object.message.FillValueMessage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Optional;
import org.contomo.core.InvalidInputException;
import org.contomo.formats.internal.binary.Bytes;
import org.contomo.formats.internal.binary.FileBytes;
import org.contomo.formats.records.ArrayInfo;
import org.contomo.formats.records.StoredArray;

/** A numeric dataset of an HDF5 file. */
record Hdf5Dataset(Path path, long address, ArrayInfo info, Hdf5Type type) implements StoredArray {
  private static final int CHUNK_SHARE = 16;

  /** Returns the dataset with this header, unless it holds something other than numbers. */
  static Optional<StoredArray> of(Path path, String name, ObjectHeader header, boolean matlab) {
    DataSpace space = header.getMessageOfType(DataSpaceMessage.class).getDataSpace();
    long[] shape = space.getDimensionsAsLong();
    if ((shape.length == 0 && space.getTotalLength() == 0) || (matlab && isMatlabOther(header))) {
      return Optional.empty();
    }
    if (matlab) {
      Longs.reverse(shape);
    }
    return Hdf5Type.of(header.getMessageOfType(DataTypeMessage.class).getDataType())
        .map(
            type -> {
              ArrayInfo info = ArrayInfo.of(name, type.type().id(), shape);
              return new Hdf5Dataset(
                  path,
                  header.getAddress(),
                  info.withComplex(type.complex()).withColumnMajor(matlab),
                  type);
            });
  }

  /** MATLAB stores text, objects and the shape of an empty array as integers. */
  private static boolean isMatlabOther(ObjectHeader header) {
    for (AttributeMessage attribute : header.getMessagesOfType(AttributeMessage.class)) {
      boolean numeric =
          !attribute.getName().equals("MATLAB_class")
              || ISO_8859_1
                  .decode(attribute.getDataBuffer())
                  .toString()
                  .matches("(double|single|logical|u?int\\d+)\\x00*");
      if (!numeric || attribute.getName().equals("MATLAB_empty")) {
        return true;
      }
    }
    return false;
  }

  @Override
  public Cursor open() throws IOException {
    return open(Runtime.getRuntime().maxMemory() / CHUNK_SHARE);
  }

  /** Returns a cursor that keeps up to {@code room} bytes of chunks in memory. */
  Cursor open(long room) throws IOException {
    Hdf5File file = Hdf5File.open(path);
    boolean handedOver = false;
    try {
      ObjectHeader header = file.parse(() -> ObjectHeader.readObjectHeader(file, address));
      DataLayoutMessage layout = file.parse(() -> header.getMessageOfType(DataLayoutMessage.class));
      double fill = fill(header);
      if (layout instanceof CompactDataLayoutMessage compact) {
        ByteBuffer data = compact.getDataBuffer().slice();
        BinaryCursor.requireHeld(info, type.type(), data.limit());
        return new BinaryCursor(Bytes.of(data), 0, type.input(), fill);
      }
      if (layout instanceof ContiguousDataLayoutMessage contiguous) {
        return contiguous(file, contiguous, fill);
      }
      Cursor cursor = new ChunkedCursor(file, this, header, fill, room);
      handedOver = true;
      return cursor;
    } finally {
      if (!handedOver) {
        file.close();
      }
    }
  }

  private Cursor contiguous(Hdf5File file, ContiguousDataLayoutMessage layout, double fill)
      throws IOException {
    long start = layout.getAddress();
    if (start == Hdf5File.UNDEFINED && info.numbers() > 0) {
      throw new InvalidInputException(
          "the array " + info + " was created but never written. Check records.dataset.");
    }
    // The layout messages of HDF5 1.6, which older MATLAB writes, give no size.
    long size = layout.getSize() < 0 ? Long.MAX_VALUE : layout.getSize();
    BinaryCursor.requireHeld(info, type.type(), Math.min(size, file.heldFrom(start)));
    return new BinaryCursor(
        FileBytes.open(path), file.getUserBlockSize() + start, type.input(), fill);
  }

  private double fill(ObjectHeader header) throws IOException {
    double[] fill = {0};
    for (FillValueMessage message : header.getMessagesOfType(FillValueMessage.class)) {
      ByteBuffer value = message.isFillValueDefined() ? message.getFillValue() : null;
      if (value != null && value.remaining() >= type.type().bytes()) {
        type.input().read(Bytes.of(value.slice()), 0, fill, 0, 1);
      }
    }
    return fill[0];
  }
}
