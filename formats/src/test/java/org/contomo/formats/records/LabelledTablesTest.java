package org.contomo.formats.records;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.contomo.formats.records.Fixtures.SHOTS;
import static org.contomo.formats.records.Fixtures.Z;
import static org.contomo.formats.records.Fixtures.assertRecords;
import static org.contomo.formats.records.Fixtures.experiment;
import static org.contomo.formats.records.Fixtures.file;
import static org.contomo.formats.records.Fixtures.oneChannel;
import static org.contomo.formats.records.Fixtures.read;
import static org.contomo.formats.records.Fixtures.trace;
import static org.contomo.formats.records.Fixtures.value;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.contomo.core.InvalidInputException;
import org.contomo.core.experiment.Experiment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Labels beside the samples are never samples, even where records.start lets rows be long. */
class LabelledTablesTest {
  private static final List<Experiment> WITH_AND_WITHOUT_START =
      List.of(oneChannel(Map.of()), oneChannel(Map.of("start", 0)));

  @TempDir Path folder;

  /** Writes a table. In the header and the rows, # stands for the 24 headings or samples. */
  private Path table(String header, String prefix, IntFunction<String> row) throws IOException {
    StringBuilder text =
        new StringBuilder(header.replace("#", cells(t -> prefix + t))).append('\n');
    for (int shot = 0; shot < SHOTS; shot++) {
      int s = shot;
      text.append(row.apply(s).replace("#", cells(t -> "" + value(s, 0, t)))).append('\n');
    }
    return Files.writeString(folder.resolve("run.csv"), text);
  }

  private static String cells(IntFunction<String> cell) {
    return IntStream.range(0, 24).mapToObj(cell).collect(Collectors.joining(","));
  }

  private static void assertRead(Path file) {
    WITH_AND_WITHOUT_START.forEach(
        experiment -> assertRecords(read(experiment, file), SHOTS, trace(0)));
  }

  private static void assertRefused(Path file, String... parts) {
    for (Experiment experiment : WITH_AND_WITHOUT_START) {
      assertThatThrownBy(() -> read(experiment, file))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContainingAll(parts)
          .hasMessageNotContaining("records.start");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "s"})
  void headedLabelsAreLeftOut(String prefix) throws IOException {
    assertRead(table("run,shot,#", prefix, s -> s / 4 + "," + s % 4 + ",#"));
    assertRead(table(",,#", prefix, s -> s / 4 + "," + s % 4 + ",#"));
    assertRead(table("temperature,#", prefix, s -> 20.5 + (s * 7) % 12 + ",#"));
    assertRead(table("Remarks,#", prefix, s -> "checked,#"));
    assertRead(table("#,Remarks", prefix, s -> "#,checked"));
    assertRead(table("#,Remarks", prefix, s -> s == 7 ? "#,3" : "#,"));
    assertRead(table("#,timestamp,Notes", prefix, s -> "#," + 1.5 * s + ",ok"));
  }

  @Test
  void notesAreNoShotWhereShotsAreColumns() throws IOException {
    Experiment columns = experiment(SHOTS, List.of(Z), Map.of("axes", List.of("time", "shot")));
    assertRecords(
        read(columns, table("#,Remarks", "shot ", s -> "#,1.5")),
        24,
        (s, t) -> value((int) t, 0, (int) s));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "s"})
  void labelsThatMayTellStatesApartAreRefused(String prefix) throws IOException {
    assertRefused(
        table("state,shot,#", prefix, s -> s / 6 + "," + s % 6 + ",#"),
        "column 1",
        "different states");
    assertRefused(
        table("amplitude,#", prefix, s -> 0.1 * (s % 3) + ",#"), "column 1", "different states");
    assertRefused(table("#,prepared", prefix, s -> "#," + s % 2), "'prepared'", "different states");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "s"})
  void columnsThatWereSortedByTheAlphabetAreRefused(String prefix) throws IOException {
    String header =
        IntStream.range(0, 24).mapToObj(t -> prefix + t).sorted().collect(Collectors.joining(","));
    assertRefused(table(header, "", s -> "#"), "order of time");
  }

  @Test
  void anIndexWithNoHeadingIsNotTakenForASample() throws IOException {
    assertRefused(table("", "", s -> s / 4 + "," + s % 4 + ",#"), "column 1 is ambiguous");
  }
}
