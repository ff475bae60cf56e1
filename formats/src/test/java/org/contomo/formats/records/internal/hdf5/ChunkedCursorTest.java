package org.contomo.formats.records.internal.hdf5;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.contomo.formats.internal.binary.Boxes;
import org.contomo.formats.records.Fixtures;
import org.contomo.formats.records.StoredArray;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChunkedCursorTest {
  @ParameterizedTest
  @CsvSource({"plain, 0", "plain, 9999", "fletcher, 0", "fletcher, 600", "fletcher, 9999"})
  void theRoomForChunksChangesNoNumber(String name, long room) throws IOException {
    Hdf5Dataset dataset =
        (Hdf5Dataset)
            new Hdf5Format()
                .arrays(Fixtures.file("chunks-old.h5")).stream()
                    .filter(array -> array.info().name().equals(name))
                    .findFirst()
                    .orElseThrow();
    try (StoredArray.Cursor boxes = dataset.open(room);
        StoredArray.Cursor flat = dataset.open(room)) {
      double[] box = new double[48];
      double[] run = new double[48];
      for (int shot = 0; shot < 12; shot += 2) {
        ((Boxes) boxes).readBox(new long[] {shot, 0}, new int[] {2, 24}, box);
        flat.read(run, 0, 31);
        flat.read(run, 31, 17);
        for (int i = 0; i < box.length; i++) {
          assertThat(box[i]).isEqualTo(run[i]).isEqualTo(Fixtures.value(shot + i / 24, 0, i % 24));
        }
      }
    }
  }
}
