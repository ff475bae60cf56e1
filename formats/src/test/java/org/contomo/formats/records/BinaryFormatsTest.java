package org.contomo.formats.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.contomo.formats.records.Fixtures.FILES;
import static org.contomo.formats.records.Fixtures.SHOTS;
import static org.contomo.formats.records.Fixtures.Z;
import static org.contomo.formats.records.Fixtures.assertRecords;
import static org.contomo.formats.records.Fixtures.experiment;
import static org.contomo.formats.records.Fixtures.file;
import static org.contomo.formats.records.Fixtures.oneChannel;
import static org.contomo.formats.records.Fixtures.read;
import static org.contomo.formats.records.Fixtures.trace;
import static org.contomo.formats.records.Fixtures.turned;
import static org.contomo.formats.records.Fixtures.twoChannels;
import static org.contomo.formats.records.Fixtures.value;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that NumPy, h5py, SciPy and Octave wrote give the numbers that they were given. */
class BinaryFormatsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {"plain.npy", "fortran.npy", "version2.npy", "stored.npz", "zip64.npz", "one.h5"})
  void theOnlyArrayNeedsNoName(String name) {
    assertRecords(read(oneChannel(Map.of()), name), SHOTS, trace(0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"types.npz", "types.h5"})
  void everyTypeInEitherByteOrder(String name) {
    List<ArrayInfo> arrays = FILES.arrays(file(name));
    assertThat(arrays).hasSize(23);
    for (ArrayInfo array : arrays) {
      char kind = array.name().charAt(3);
      int bytes = Integer.parseInt(array.name().substring(4));
      double gain = kind == 'u' ? Math.scalb(1.0, 8 * bytes - 8) : kind == 'f' ? 0.125 : 1;
      Map<String, ?> layout =
          Map.of("dataset", array.name(), "gain", gain, "offset", kind == 'u' ? 200 * gain : 0);
      assertRecords(read(oneChannel(layout), name), SHOTS, trace(0));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"chunks-old.h5", "chunks-new.h5"})
  void everyLayoutAndFilterOfHdf5(String name) {
    for (String dataset :
        List.of(
            "plain",
            "single",
            "fletcher",
            "lzf",
            "skipped",
            "roomy",
            "appended",
            "appended_gzip",
            "unlimited",
            "compact",
            "early")) {
      assertRecords(read(oneChannel(Map.of("dataset", dataset)), name), SHOTS, trace(0));
    }
    assertRecords(
        read(oneChannel(Map.of("dataset", "columns", "axes", List.of("time", "shot"))), name),
        SHOTS,
        trace(0));
    assertRecords(
        read(oneChannel(Map.of("dataset", "/complex", "angle", 0.4)), name),
        SHOTS,
        turned(0, 1, 0.4));
    assertRecords(read(twoChannels(Map.of("dataset", "pair")), name), SHOTS, trace(0), trace(1));
    assertRecords(
        read(
            experiment(9, List.of(Z), Map.of("dataset", "fletcher", "start", 6, "shots", "3::4")),
            name),
        3,
        (s, t) -> value(3 + 4 * (int) s, 0, 6 + (int) t));
  }

  @Test
  void chunkIndexInSeveralPages() {
    assertRecords(read(oneChannel(Map.of("dataset", "paged")), "chunks-new.h5"), 48, trace(0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"scipy.mat", "scipy-compressed.mat", "octave-v6.mat", "octave-v7.mat", "v73.mat"})
  void matFilesHaveTheShapeThatMatlabShows(String name) {
    assertThat(FILES.arrays(file(name)))
        .noneMatch(array -> array.name().matches("note|cell|empty|#.*"))
        .filteredOn(array -> array.name().equals("pair"))
        .singleElement()
        .hasToString("pair [12, 2, 24] int16");
    assertRecords(read(oneChannel(Map.of("dataset", "A")), name), SHOTS, trace(0));
    assertRecords(read(oneChannel(Map.of("dataset", "s.B")), name), SHOTS, trace(1));
    assertRecords(read(twoChannels(Map.of("dataset", "pair")), name), SHOTS, trace(0), trace(1));
    assertRecords(
        read(oneChannel(Map.of("dataset", "Z", "angle", -2, "shots", "5:")), name),
        7,
        (s, t) -> turned(0, 1, -2).applyAsDouble(s + 5, t));
  }

  @Test
  void octavesOwnHdf5HasTheShapeThatH5pyShows() {
    Map<String, ?> layout = Map.of("axes", List.of("time", "shot"), "angle", 1);
    assertRecords(read(oneChannel(layout), "octave.h5"), SHOTS, turned(0, 1, 1));
  }

  @Test
  void contentOutweighsTheExtension(@TempDir Path folder) throws IOException {
    Path disguised = Files.copy(file("one.h5"), folder.resolve("run.npy"));
    Path nameless = Files.copy(file("stored.npz"), folder.resolve("run"));
    assertRecords(read(oneChannel(Map.of()), disguised), SHOTS, trace(0));
    assertRecords(read(oneChannel(Map.of()), nameless), SHOTS, trace(0));
  }

  @Test
  void theNamedFormatOutweighsTheContent() {
    Map<String, ?> layout =
        Map.of("format", "hdf5", "dataset", "s/B", "axes", List.of("time", "shot"));
    assertRecords(read(oneChannel(layout), "v73.mat"), SHOTS, trace(1));
  }
}
