package org.contomo.formats.records.internal;

import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.CompoundDataType.CompoundDataMember;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import java.nio.ByteOrder;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.contomo.formats.internal.binary.ElementType;
import org.contomo.formats.internal.binary.NumberInput;

/** An HDF5 datatype that holds a number, or the two of a complex one. */
record Hdf5Type(ElementType type, ByteOrder order, boolean complex) {
  private static final Set<String> COMPLEX_FIELDS = Set.of("r i", "re im", "real imag", "i q");
  private static final Map<Integer, Integer> EXPONENT_BITS = Map.of(2, 5, 4, 8, 8, 11, 16, 15);
  private static final int EXTENDED_BITS = 80;

  /** Returns nothing for text, tables and other types that cannot be records. */
  static Optional<Hdf5Type> of(DataType stored) {
    if (stored instanceof CompoundDataType compound) {
      return complex(compound);
    }
    int bytes = stored.getSize();
    if (stored instanceof FixedPoint fixed) {
      boolean usual = fixed.getBitPrecision() == Byte.SIZE * bytes;
      return Optional.of(real(fixed.isSigned() ? 'i' : 'u', bytes, fixed.getByteOrder(), usual));
    }
    if (stored instanceof FloatingPoint floating) {
      boolean usual =
          EXPONENT_BITS.getOrDefault(bytes, 0) == floating.getExponentSize()
              && floating.getBitPrecision() == Math.min(EXTENDED_BITS, Byte.SIZE * bytes);
      return Optional.of(real('f', bytes, floating.getByteOrder(), usual));
    }
    return Optional.empty();
  }

  NumberInput input() {
    return new NumberInput(type, order);
  }

  private static Hdf5Type real(char kind, int bytes, ByteOrder order, boolean usual) {
    return ElementType.find(kind, bytes)
        .filter(type -> usual)
        .map(type -> new Hdf5Type(type, order, false))
        .orElseThrow(() -> new UnsupportedHdfException("numbers with an unusual layout of bits"));
  }

  private static Optional<Hdf5Type> complex(CompoundDataType compound) {
    List<CompoundDataMember> parts =
        compound.getMembers().stream()
            .sorted(Comparator.comparingInt(CompoundDataMember::getOffset))
            .toList();
    List<String> names = parts.stream().map(CompoundDataMember::getName).toList();
    if (!COMPLEX_FIELDS.contains(String.join(" ", names).toLowerCase(Locale.ROOT))) {
      return Optional.empty();
    }
    Optional<Hdf5Type> part = of(parts.get(0).getDataType()).filter(type -> !type.complex);
    if (!part.equals(of(parts.get(1).getDataType()))
        || compound.getSize() != 2 * parts.get(0).getDataType().getSize()) {
      throw new UnsupportedHdfException("complex numbers whose parts differ or are padded");
    }
    return part.map(type -> new Hdf5Type(type.type, type.order, true));
  }
}
