package org.contomo.formats.records.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.contomo.core.InvalidInputException;
import org.contomo.formats.internal.OtherFiles;
import org.contomo.formats.internal.binary.ElementType;
import org.contomo.formats.internal.binary.FileBytes;
import org.contomo.formats.records.ArrayInfo;
import org.contomo.formats.records.RecordFormat;
import org.contomo.formats.records.StoredArray;

/** One NumPy array, as {@code numpy.save} writes it. */
public final class NpyFormat implements RecordFormat {
  @Override
  public List<String> extensions() {
    return List.of("npy");
  }

  @Override
  public boolean recognizes(byte[] head) {
    return Signatures.at(head, 0, NpyHeader.MAGIC);
  }

  @Override
  public List<StoredArray> arrays(Path file) throws IOException {
    if (!Signatures.begins(file, NpyHeader.MAGIC)) {
      throw OtherFiles.isNot(
          "a NumPy array", file, "Save it with numpy.save, or name its format in records.format.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      NpyHeader header = NpyHeader.read(in, "", Files.size(file));
      return List.of(StoredArray.of(header.info(), () -> header.cursor(FileBytes.open(file))));
    } catch (NpyHeader.NotNumeric e) {
      throw new InvalidInputException(
          "this is " + e.what() + ", which is not read. " + e.cure(), e);
    }
  }

  @Override
  public Writer create(Path file, List<ArrayInfo> arrays) throws IOException {
    if (arrays.size() != 1) {
      throw new InvalidInputException(
          "records.dataset names several arrays, and a .npy file holds one. Write .npz or .h5.");
    }
    ArrayInfo array = arrays.get(0);
    return BinaryWriter.create(file, NpyHeader.encode(array), ElementType.of(array.type()));
  }
}
