package org.contomo.formats.internal.binary;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Turns stored numbers of one type into doubles. Not thread safe. */
public final class NumberInput {
  private final ElementType type;
  private final ByteOrder order;
  private float[] floats = new float[0];

  /** Creates a decoder. */
  public NumberInput(ElementType type, ByteOrder order) {
    this.type = type;
    this.order = order;
  }

  /** Returns the type. */
  public ElementType type() {
    return type;
  }

  /** Reads {@code count} numbers that begin at a byte's position. */
  public void read(Bytes bytes, long position, double[] into, int at, int count)
      throws IOException {
    int size = type.bytes();
    for (int done = 0; done < count; ) {
      int part = Math.min(count - done, Bytes.BLOCK / size);
      ByteBuffer block = bytes.get(position + (long) done * size, part * size).order(order);
      switch (type) {
        case FLOAT64 -> block.asDoubleBuffer().get(into, at + done, part);
        case FLOAT32 -> floats(block, into, at + done, part);
        case INT16, UINT16 -> shorts(block, into, at + done, part);
        default -> others(block, into, at + done, part);
      }
      done += part;
    }
  }

  private void floats(ByteBuffer block, double[] into, int at, int count) {
    if (floats.length < count) {
      floats = new float[count];
    }
    float[] values = floats;
    block.asFloatBuffer().get(values, 0, count);
    for (int i = 0; i < count; i++) {
      into[at + i] = values[i];
    }
  }

  private void shorts(ByteBuffer block, double[] into, int at, int count) {
    int mask = type == ElementType.UINT16 ? 0xffff : -1;
    for (int i = 0; i < count; i++) {
      into[at + i] = block.getShort(2 * i) & mask;
    }
  }

  private void others(ByteBuffer block, double[] into, int at, int count) {
    for (int i = 0; i < count; i++) {
      into[at + i] =
          switch (type) {
            case INT8 -> block.get(i);
            case UINT8 -> Byte.toUnsignedInt(block.get(i));
            case INT32 -> block.getInt(4 * i);
            case UINT32 -> (double) Integer.toUnsignedLong(block.getInt(4 * i));
            case INT64 -> (double) block.getLong(8 * i);
            case UINT64 -> unsigned(block.getLong(8 * i));
            case FLOAT16 -> half(block.getShort(2 * i));
            case FLOAT128 -> extended(block.getLong(16 * i), block.getShort(16 * i + 8));
            default -> throw new AssertionError(type);
          };
    }
  }

  private static double unsigned(long bits) {
    return bits >= 0 ? (double) bits : 2.0 * (double) ((bits >>> 1) | (bits & 1));
  }

  private static double half(short bits) {
    int exponent = (bits >> 10) & 0x1f;
    int fraction = bits & 0x3ff;
    double size;
    if (exponent == 0x1f) {
      size = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
    } else {
      size = exponent == 0 ? fraction * 0x1p-24 : (fraction + 0x400) * 0x1p-25 * (1 << exponent);
    }
    return bits < 0 ? -size : size;
  }

  /** Gives NaN where the explicit leading bit is missing, as it is in other 16-byte floats. */
  private static double extended(long significand, short top) {
    int exponent = top & 0x7fff;
    if (exponent == 0x7fff || (significand >= 0 && (exponent != 0 || significand != 0))) {
      return Double.NaN;
    }
    double size = Math.scalb(unsigned(significand), exponent - 16383 - 63);
    return top < 0 ? -size : size;
  }
}
