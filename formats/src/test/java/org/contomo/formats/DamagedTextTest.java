package org.contomo.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.contomo.core.InvalidInputException;
import org.contomo.core.experiment.Experiment;

/** Whatever is done to a file, a reader returns or throws {@link InvalidInputException}. */
class DamagedTextTest {
  private static final byte[] MARKS = "\"',;\t \n\r#%-+.e0189{}[]:&*!|<\\\0".getBytes(UTF_8);
  private static final int COPIES = 6;

  @Property(seed = "1", tries = 20)
  void experiments(@ForAll long seed) throws IOException {
    damage(
        seed,
        "e.yaml",
        SettingsFileTest.EXPERIMENT,
        file -> Samples.CONTOMO.experiment(SettingsFile.read(file)));
  }

  @Property(seed = "1", tries = 20)
  void states(@ForAll long seed) throws IOException {
    String state =
        "{\"pauli\": {\"Y\": -0.5},\n"
            + "\"rho\": {\"re\": [[0.5, 0], [0, 0.5]], \"im\": [[0, 0.25], [-0.25, 0]]}}";
    damage(seed, "s.json", state, file -> StateFile.read(file, 1));
  }

  @Property(seed = "1", tries = 20)
  void counts(@ForAll long seed) throws IOException {
    damage(seed, "c.csv", CountsFileTest.TABLE + "XI,1,4\n", CountsFile::read);
  }

  @Property(seed = "1", tries = 20)
  void waveforms(@ForAll long seed) throws IOException {
    damage(
        seed,
        "pulse.csv",
        WaveformTableTest.TABLE,
        file ->
            Samples.CONTOMO.experiment(
                SettingsFile.read(
                    Samples.write(file.getParent(), "e.yaml", WaveformTableTest.EXPERIMENT))));
  }

  @Property(seed = "1", tries = 20)
  void records(@ForAll long seed) throws IOException {
    Experiment experiment = TextRecordsTest.experiment("start: 0");
    damage(
        seed,
        "r.csv",
        "0,1,2,3,4,5,6,7\n" + TextRecordsTest.table(),
        file -> TextRecordsTest.read(file, experiment));
  }

  @Property(seed = "1", tries = 20)
  void effectsAreRefusedOrUnchanged(@ForAll long seed) throws IOException {
    List<Object> content = Samples.content(EffectsFileTest.sample());
    try (InputStream in = getClass().getResourceAsStream("effects-v1.npz")) {
      damage(
          seed,
          "e.npz",
          in.readAllBytes(),
          file -> assertThat(Samples.content(EffectsFile.read(file).effects())).isEqualTo(content));
    }
  }

  private static void damage(long seed, String name, String text, Consumer<Path> reader)
      throws IOException {
    damage(seed, name, text.getBytes(UTF_8), reader);
  }

  private static void damage(long seed, String name, byte[] whole, Consumer<Path> reader)
      throws IOException {
    Random random = new Random(seed);
    Path folder = Files.createTempDirectory("contomo-test");
    try {
      for (int copy = 0; copy < COPIES; copy++) {
        Path file = Samples.write(folder, name, damaged(whole, random));
        try {
          reader.accept(file);
        } catch (InvalidInputException e) {
          assertThat(e)
              .hasMessageContaining(folder.toString())
              .hasMessageNotContaining("Exception");
        }
      }
    } finally {
      try (Stream<Path> files = Files.list(folder)) {
        files.forEach(file -> file.toFile().delete());
      }
      Files.delete(folder);
    }
  }

  private static byte[] damaged(byte[] whole, Random random) {
    byte[] bytes =
        random.nextInt(3) == 0 ? Arrays.copyOf(whole, random.nextInt(whole.length)) : whole.clone();
    for (int edits = random.nextInt(5); edits > 0 && bytes.length > 0; edits--) {
      bytes[random.nextInt(bytes.length)] =
          random.nextInt(4) == 0 ? (byte) random.nextInt(256) : MARKS[random.nextInt(MARKS.length)];
    }
    return bytes;
  }
}
