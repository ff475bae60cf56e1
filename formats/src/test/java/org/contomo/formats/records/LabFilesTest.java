package org.contomo.formats.records;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.contomo.formats.records.Fixtures.FILES;
import static org.contomo.formats.records.Fixtures.SHOTS;
import static org.contomo.formats.records.Fixtures.X;
import static org.contomo.formats.records.Fixtures.Z;
import static org.contomo.formats.records.Fixtures.assertRecords;
import static org.contomo.formats.records.Fixtures.experiment;
import static org.contomo.formats.records.Fixtures.file;
import static org.contomo.formats.records.Fixtures.lab;
import static org.contomo.formats.records.Fixtures.oneChannel;
import static org.contomo.formats.records.Fixtures.read;
import static org.contomo.formats.records.Fixtures.trace;
import static org.contomo.formats.records.Fixtures.turned;
import static org.contomo.formats.records.Fixtures.twoChannels;
import static org.contomo.formats.records.Fixtures.value;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.contomo.core.InvalidInputException;
import org.contomo.core.experiment.Experiment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as lab software writes them give their numbers, or are named for what they are. */
class LabFilesTest {
  @TempDir Path folder;

  private static void assertRefused(Path file, Experiment experiment, String... parts) {
    assertThatThrownBy(() -> read(experiment, file))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith(file.toString())
        .hasMessageContainingAll(parts)
        .hasMessageNotContaining("damaged");
  }

  private static Experiment named(String dataset) {
    return oneChannel(Map.of("dataset", dataset));
  }

  @ParameterizedTest
  @CsvSource({"filters.h5, 26", "types.h5, 7", "hdf5-2.0.h5, 7"})
  void everyFilterTypeAndLayoutGivesTheNumbers(String name, int count) {
    List<ArrayInfo> arrays = FILES.arrays(lab(name));
    assertThat(arrays).hasSize(count);
    for (ArrayInfo array : arrays) {
      Experiment experiment =
          experiment(array.shape().get(1).intValue(), List.of(Z), Map.of("dataset", array.name()));
      assertRecords(read(experiment, lab(name)), array.shape().get(0).intValue(), trace(0));
    }
  }

  @Test
  void complexNumbersAndAFlagOfHdf5114() {
    assertThat(FILES.arrays(lab("hdf5-1.14-complex.h5")))
        .singleElement()
        .hasToString("records [4, 200] complex float32");
    assertThat(FILES.arrays(lab("hdf5-1.14-attribute.h5")))
        .singleElement()
        .hasToString("records [4, 200] float32");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "links-old.h5",
        "links-new.h5",
        "large.h5",
        "netcdf4.nc",
        "netcdf3.h5",
        "h5netcdf.nc",
        "labels.mat",
        "pandas-fixed.h5",
        "octave-one.txt",
        "long-double-be.npy"
      })
  void axesFlagsLabelsAndSecondNamesAreNotOtherArrays(String name) {
    assertRecords(read(oneChannel(Map.of()), lab(name)), SHOTS, trace(0));
  }

  @Test
  void anArrayIsFoundByAnyOfItsNames() {
    for (String file : List.of("links-old.h5", "links-new.h5")) {
      for (String name :
          List.of("Messung µ/Größe", "/Latest/again", "Latest/relative", "Latest/up/A soft one")) {
        assertRecords(read(named(name), lab(file)), SHOTS, trace(0));
      }
    }
    assertRecords(read(named("0".repeat(196) + "2799"), lab("large.h5")), SHOTS, trace(0));
    assertRecords(read(named("records"), lab("external.h5")), SHOTS, trace(0));
    assertRecords(read(named("group/I"), lab("external.h5")), SHOTS, trace(0));
    assertRefused(lab("external.h5"), oneChannel(Map.of()), "ground", "group/I");
  }

  @Test
  void theRecordsNameTheArrayThatWasTaken() {
    assertThat(FILES.open(oneChannel(Map.of()), List.of(lab("raw.h5"))).name())
        .endsWith("raw.h5 (run/I)");
  }

  @ParameterizedTest
  @CsvSource({
    "virtual.h5, a virtual dataset, h5py.File('virtual.h5')['records'][()]",
    "rows.h5, rows of variable length, numpy.stack",
    "table.h5, a table with named columns, ['COLUMN']",
    "bzip2.h5, the filter 'bzip2', import hdf5plugin",
    "broken.h5, a broken link, absent.h5",
    "circle.h5, a broken link, /records",
    "objects.npz, an array of Python objects, tolist",
    "structured.npz, a structured array, Save the field",
    "cell.mat, a MATLAB cell, vertcat(records{:})",
    "cell-v73.mat, a MATLAB cell, vertcat(records{:})",
    "sparse.mat, a sparse MATLAB array, full(records)",
    "structs.mat, a MATLAB struct array, vertcat(records.FIELD)"
  })
  void whatIsNotReadStillCountsAndIsNamed(String name, String what, String cure) {
    assertRefused(
        lab(name), oneChannel(Map.of()), "several arrays", "ground [12, 24]", "records (", what);
    assertRefused(lab(name), named("records"), what, cure);
    assertRecords(read(named("ground"), lab(name)), SHOTS, trace(1));
  }

  @ParameterizedTest
  @CsvSource({
    "pandas-table.h5, a pandas table, pandas.read_hdf",
    "workbook.xlsx, a workbook, CSV",
    "frame.pkl, a Python pickle, read_pickle",
    "octave-two.txt, several variables, -v7",
    "octave-int16.txt, int16 matrix, -v7"
  })
  void aFileThatIsNotReadIsNamed(String name, String what, String cure) {
    assertRefused(lab(name), oneChannel(Map.of()), what, cure);
  }

  @ParameterizedTest
  @ValueSource(strings = {"run.h5", "run.mat", "run.npy", "run.npz", "run.csv"})
  void andSoIsOneUnderAWrongName(String name) throws IOException {
    assertRefused(
        Files.copy(lab("frame.pkl"), folder.resolve(name)),
        oneChannel(Map.of()),
        "a Python pickle");
  }

  @ParameterizedTest
  @ValueSource(strings = {"masked-netcdf4.nc", "masked-netcdf3.h5"})
  void aMaskedSampleIsNoNumber(String name) {
    assertRefused(lab(name), oneChannel(Map.of()), "shot 5, channel 0, sample 7");
    assertRecords(read(oneChannel(Map.of("shots", ":5")), lab(name)), 5, trace(0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"appended-classic.nc", "appended-cdf5.nc", "appended-4.nc"})
  void unsignedBytesAlongAnUnlimitedDimension(String name) {
    Experiment experiment = experiment(23, List.of(Z, X), Map.of("dataset", List.of("I", "Q")));
    assertRecords(read(experiment, lab(name)), SHOTS, trace(0), trace(1));
  }

  @Test
  void shotsThatNetcdfFilledInAreNotRecords() {
    assertRefused(lab("aborted.nc"), oneChannel(Map.of()), "shot 9", "never recorded");
  }

  @Test
  void anIndexOfChunksIsReadToItsLastPage() {
    for (String name : List.of("fixed", "extensible", "tree")) {
      assertRecords(read(named(name), lab("indexes.h5")), SHOTS, trace(0));
    }
    Experiment last = oneChannel(Map.of("dataset", "paged", "shots", "140000:"));
    assertRecords(read(last, lab("indexes.h5")), SHOTS, trace(0));
  }

  @ParameterizedTest
  @CsvSource({
    "FAHD, fixed",
    "FADB, fixed",
    "EAHD, extensible",
    "EAIB, extensible",
    "EASB, extensible",
    "EADB, extensible",
    "BTHD, tree",
    "BTIN, tree",
    "BTLF, tree"
  })
  void aFlippedBitInAnIndexOfChunksIsFound(String signature, String dataset) throws IOException {
    byte[] bytes = Files.readAllBytes(lab("indexes.h5"));
    bytes[new String(bytes, ISO_8859_1).indexOf(signature) + 19] ^= 1;
    Path flipped = Files.write(folder.resolve("flipped.h5"), bytes);
    assertThatThrownBy(() -> read(named(dataset), flipped))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("checksum");
  }

  @Test
  void aFileWithNoHeaderIsCutByItsLengthAndAxes() throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(SHOTS * 24 * 2 * Short.BYTES);
    for (int i = 0; bytes.hasRemaining(); i++) {
      bytes.putShort((short) value(i / 48, i % 2, i / 2 % 24));
    }
    Path file = Files.write(folder.resolve("run.bin"), bytes.array());
    Map<String, ?> layout =
        Map.of(
            "format",
            "raw",
            "type",
            "int16be",
            "length",
            24,
            "axes",
            List.of("shot", "time", "channel"));
    Experiment pair = twoChannels(layout);
    assertRecords(read(pair, file), SHOTS, trace(0), trace(1));
    assertRecords(read(pair.with("records.type", ">i2"), file), SHOTS, trace(0), trace(1));
    Experiment part =
        experiment(
            20,
            List.of(Z),
            Map.of(
                "format",
                "raw",
                "type",
                "int16be",
                "length",
                24,
                "start",
                3,
                "angle",
                0.4,
                "axes",
                List.of("shot", "time", "iq")));
    assertRecords(read(part, file), SHOTS, (s, t) -> turned(0, 1, 0.4).applyAsDouble(s, t + 3));
    assertRefused(file, pair.with("records.length", 25), "576", "records.length");
    assertRefused(file, pair.with("records.type", "int12"), "records.type");
    assertRefused(file, oneChannel(Map.of()), "records.format: raw");
    assertRefused(file, oneChannel(Map.of("format", "raw", "type", "int16")), "length: 400");
    assertThatThrownBy(() -> oneChannel(Map.of("length", 24))).hasMessageContaining("format: raw");
  }

  @Test
  void startDoesNotHideATransposedArray() {
    Experiment experiment = experiment(9, List.of(Z), Map.of("start", 2));
    assertRefused(file("plain.npy"), experiment, "[shot, time]", "[time, shot]");
    assertRecords(
        read(experiment.with("records.axes", List.of("shot", "time")), "plain.npy"),
        SHOTS,
        (s, t) -> value((int) s, 0, (int) t + 2));
  }
}
