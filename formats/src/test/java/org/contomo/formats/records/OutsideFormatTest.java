package org.contomo.formats.records;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.contomo.formats.records.Fixtures.PLUGINS;
import static org.contomo.formats.records.Fixtures.SAMPLES;
import static org.contomo.formats.records.Fixtures.SHOTS;
import static org.contomo.formats.records.Fixtures.Z;
import static org.contomo.formats.records.Fixtures.assertRecords;
import static org.contomo.formats.records.Fixtures.experiment;
import static org.contomo.formats.records.Fixtures.file;
import static org.contomo.formats.records.Fixtures.oneChannel;
import static org.contomo.formats.records.Fixtures.value;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.contomo.core.PluginException;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.plugin.Factory;
import org.contomo.core.plugin.Plugin;
import org.contomo.core.records.RecordSource;
import org.contomo.core.records.Records;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The least that a format must implement gives it the whole records section. */
class OutsideFormatTest {
  @TempDir Path folder;

  /** Signed bytes, 24 to a shot, and nothing else. */
  private static final class RawBytes implements RecordFormat {
    @Override
    public List<String> extensions() {
      return List.of("i8");
    }

    @Override
    public List<StoredArray> arrays(Path file) throws IOException {
      ArrayInfo info =
          ArrayInfo.of("", "int8", (Files.size(file) + SAMPLES - 1) / SAMPLES, SAMPLES);
      return List.of(
          StoredArray.of(
              info,
              () -> {
                ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
                return (into, at, count) -> {
                  for (int i = 0; i < count; i++) {
                    into[at + i] = bytes.get();
                  }
                };
              }));
    }
  }

  private RecordSource open(int bytes, Experiment experiment) throws IOException {
    byte[] content = new byte[bytes];
    for (int i = 0; i < bytes; i++) {
      content[i] = (byte) (int) value(i / SAMPLES, 0, i % SAMPLES);
    }
    Plugin plugin =
        () ->
            List.of(
                Factory.of(RecordFormat.KIND, "raw", "Bytes.", List.of(), none -> new RawBytes()));
    return RecordFiles.of(PLUGINS.with(List.of(plugin)))
        .open(experiment, List.of(Files.write(folder.resolve("run.I8"), content)));
  }

  @Test
  void isChosenByItsExtension() throws IOException {
    Experiment experiment =
        experiment(10, List.of(Z), Map.of("start", 3, "shots", "2:", "gain", 2));
    assertRecords(
        Records.read(open(SHOTS * SAMPLES, experiment), 99),
        10,
        (s, t) -> value((int) s + 2, 0, (int) t + 3) / 2);
  }

  @Test
  void itsFailureIsReportedUnderItsName() throws IOException {
    RecordSource source = open(30, oneChannel(Map.of()));
    assertThatThrownBy(() -> Records.read(source, 99))
        .isInstanceOf(PluginException.class)
        .hasMessageContaining("format 'raw'");
  }
}
