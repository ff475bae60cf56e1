package org.contomo.formats.records.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.contomo.formats.internal.binary.Bytes;
import org.contomo.formats.internal.binary.FileBytes;
import org.contomo.formats.records.ArrayInfo;
import org.contomo.formats.records.StoredArray;

/**
 * Finds the numeric arrays of a level 5 MAT file, those in scalar structs included. Libraries for
 * the format load a whole variable, and these may be larger than the heap.
 */
final class Mat5File {
  private static final int MATRIX = 14;
  private static final int COMPRESSED = 15;
  private static final int STRUCT_CLASS = 2;
  private static final int FIRST_NUMERIC_CLASS = 6;
  private static final int COMPLEX_FLAG = 0x800;
  private static final List<String> NUMERIC_CLASSES =
      List.of("float64 float32 int8 uint8 int16 uint16 int32 uint32 int64 uint64".split(" ", -1));

  private final ByteOrder order;
  private final List<StoredArray> arrays = new ArrayList<>();
  private long objects;

  private Mat5File(ByteOrder order) {
    this.order = order;
  }

  static List<StoredArray> arrays(Path file, ByteOrder order) throws IOException {
    Mat5File found = new Mat5File(order);
    long size = Files.size(file);
    try (Bytes bytes = FileBytes.open(file)) {
      for (long at = MatFormat.HEADER; at < size; ) {
        Mat5Tag tag = Mat5Tag.read(bytes, at, order);
        if (tag.end() > size) {
          throw new EOFException();
        }
        if (tag.type() == COMPRESSED) {
          found.visitCompressed(new Mat5Variable(file, order, tag.start()), tag.size());
        } else {
          found.visit(new Mat5Variable(file, order, Mat5Variable.PLAIN), bytes, tag, "", 0);
        }
        at = tag.type() == COMPRESSED ? tag.end() : tag.next();
      }
    }
    return found.arrays;
  }

  private void visitCompressed(Mat5Variable variable, long compressed) throws IOException {
    try (Bytes bytes = variable.open(Long.MAX_VALUE)) {
      Mat5Tag tag = Mat5Tag.read(bytes, 0, order);
      Limits.requireInflatable(tag.size(), compressed);
      visit(variable, bytes, tag, "", 0);
    }
  }

  /** Visits a matrix, whose name is {@code path} if it is a struct's field. */
  private void visit(Mat5Variable variable, Bytes bytes, Mat5Tag matrix, String path, int depth)
      throws IOException {
    Limits.requireShallow(depth);
    Limits.requireFewObjects(++objects);
    if (matrix.type() != MATRIX) {
      throw new IOException("a variable has the unknown type " + matrix.type());
    }
    if (matrix.size() == 0) {
      return;
    }
    Mat5Tag tag = matrix.inner(bytes, matrix.start(), order);
    int flags = content(bytes, tag, Integer.BYTES).getInt(0);
    int kind = flags & 0xff;
    int numeric = kind - FIRST_NUMERIC_CLASS;
    if (kind != STRUCT_CLASS && (numeric < 0 || numeric >= NUMERIC_CLASSES.size())) {
      return;
    }
    tag = matrix.inner(bytes, tag.next(), order);
    ByteBuffer lengths = content(bytes, tag, Integer.BYTES);
    long[] shape = new long[lengths.limit() / Integer.BYTES];
    for (int axis = 0; axis < shape.length; axis++) {
      shape[axis] = lengths.getInt(Integer.BYTES * axis);
    }
    tag = matrix.inner(bytes, tag.next(), order);
    String name = path.isEmpty() ? text(content(bytes, tag, 0)) : path;
    ArrayInfo info =
        ArrayInfo.of(name, kind == STRUCT_CLASS ? "struct" : NUMERIC_CLASSES.get(numeric), shape)
            .withColumnMajor(true);
    // The one variable without a name holds the data of MATLAB's objects.
    if (name.isEmpty() || info.numbers() == 0) {
      return;
    }
    if (kind != STRUCT_CLASS) {
      Mat5Tag real = matrix.inner(bytes, tag.next(), order);
      real.numbers(info);
      ArrayInfo whole = info.withComplex((flags & COMPLEX_FLAG) != 0);
      arrays.add(StoredArray.of(whole, () -> variable.cursor(whole, matrix, real)));
    } else if (info.numbers() == 1) {
      visitFields(variable, bytes, matrix, tag.next(), name, depth);
    }
  }

  private void visitFields(
      Mat5Variable variable, Bytes bytes, Mat5Tag struct, long at, String name, int depth)
      throws IOException {
    Mat5Tag tag = struct.inner(bytes, at, order);
    int width = content(bytes, tag, Integer.BYTES).getInt(0);
    tag = struct.inner(bytes, tag.next(), order);
    ByteBuffer table = content(bytes, tag, 0);
    List<String> fields = new ArrayList<>();
    for (int start = 0; width > 0 && width <= table.limit() - start; start += width) {
      fields.add(text(table.slice(start, width)));
    }
    for (String field : fields) {
      tag = struct.inner(bytes, tag.next(), order);
      visit(variable, bytes, tag, name + "/" + field, depth + 1);
    }
  }

  private ByteBuffer content(Bytes bytes, Mat5Tag tag, int least) throws IOException {
    if (tag.size() < least || tag.size() > Bytes.BLOCK) {
      throw new IOException("the description of a variable claims " + tag.size() + " bytes");
    }
    return bytes.get(tag.start(), (int) tag.size()).order(order);
  }

  private static String text(ByteBuffer bytes) {
    return UTF_8.decode(bytes).toString().split("\0", 2)[0];
  }
}
