package org.contomo.formats.records.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.contomo.formats.internal.binary.ElementType;
import org.contomo.formats.records.ArrayInfo;
import org.contomo.formats.records.RecordFormat;
import org.contomo.formats.records.StoredArray;

/** HDF5, with shapes as h5py shows them. */
public final class Hdf5Format implements RecordFormat {
  @Override
  public List<String> extensions() {
    return List.of("h5", "hdf5", "hdf", "he5");
  }

  @Override
  public boolean recognizes(byte[] head) {
    return !MatFormat.isMat(head)
        && IntStream.of(0, 512, 1024, 2048)
            .anyMatch(at -> Signatures.at(head, at, Hdf5File.SIGNATURE));
  }

  @Override
  public List<StoredArray> arrays(Path file) throws IOException {
    return Hdf5Tree.arrays(file, false);
  }

  @Override
  public Writer create(Path file, List<ArrayInfo> arrays) throws IOException {
    ElementType type = ElementType.of(arrays.get(0).type());
    if (type.kind() != 'f' || arrays.stream().anyMatch(array -> !array.type().equals(type.id()))) {
      throw new IllegalArgumentException("the arrays must be floats of one type: " + arrays);
    }
    return BinaryWriter.create(file, Hdf5Header.encode(arrays), type);
  }
}
