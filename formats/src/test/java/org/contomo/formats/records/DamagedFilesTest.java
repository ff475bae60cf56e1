package org.contomo.formats.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.contomo.formats.records.Fixtures.SHOTS;
import static org.contomo.formats.records.Fixtures.assertRecords;
import static org.contomo.formats.records.Fixtures.experiment;
import static org.contomo.formats.records.Fixtures.file;
import static org.contomo.formats.records.Fixtures.oneChannel;
import static org.contomo.formats.records.Fixtures.read;
import static org.contomo.formats.records.Fixtures.value;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.contomo.core.InvalidInputException;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.records.Records;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A damaged file is refused by name or read; it never fails in any other way. */
class DamagedFilesTest {
  /** A sample file, and whether a checksum covers all its numbers. */
  private record Sample(String name, Map<String, ?> layout, boolean checksum) {}

  private static final List<Sample> SAMPLE_FILES =
      List.of(
          new Sample("plain.npy", Map.of(), false),
          new Sample("stored.npz", Map.of("dataset", "records"), true),
          new Sample("zip64.npz", Map.of(), true),
          new Sample("scipy.mat", Map.of("dataset", "s.B"), false),
          new Sample("scipy-compressed.mat", Map.of("dataset", "s.B"), true),
          new Sample("octave-v7.mat", Map.of("dataset", "Z", "angle", 1), true),
          new Sample("v73.mat", Map.of("dataset", "A"), false),
          new Sample("one.h5", Map.of(), false),
          new Sample("chunks-new.h5", Map.of("dataset", "appended_gzip"), false));

  @Property(seed = "1", tries = 25, shrinking = ShrinkingMode.OFF)
  void cutFilesNeverGiveOtherNumbers(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    for (Sample sample : SAMPLE_FILES) {
      byte[] bytes = Files.readAllBytes(file(sample.name()));
      check(sample, Arrays.copyOf(bytes, place(random, bytes)), true);
    }
  }

  @Property(seed = "2", tries = 80, shrinking = ShrinkingMode.OFF)
  void corruptFilesAreRefusedOrRead(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    for (Sample sample : SAMPLE_FILES) {
      byte[] bytes = Files.readAllBytes(file(sample.name()));
      for (int left = random.nextInt(4); left >= 0; left--) {
        int at = place(random, bytes);
        int length = random.nextBoolean() ? 1 : 4;
        byte value = (byte) new int[] {0, 0x7f, 0xff, random.nextInt()}[random.nextInt(4)];
        Arrays.fill(bytes, at, Math.min(bytes.length, at + length), value);
      }
      check(sample, bytes, sample.checksum());
    }
  }

  @Test
  void fuzzedFilesAreReadOrRefusedInASmallHeap(@TempDir Path folder)
      throws IOException, InterruptedException {
    Process fuzzer =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx64m",
                "-XX:+ExitOnOutOfMemoryError",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Fuzzer.class.getName(),
                folder.toString(),
                System.getProperty("fuzz.seed", "1"),
                System.getProperty("fuzz.tries", "60"))
            .redirectErrorStream(true)
            .start();
    String said = new String(fuzzer.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(fuzzer.waitFor()).as(said).isZero();
    assertThat(said).containsPattern("\\d{3} read, \\d{3,} refused, 0 failed");
  }

  /** Favours the start of a file, where its headers are. */
  private static int place(Random random, byte[] bytes) {
    return (int) (bytes.length * Math.pow(random.nextDouble(), 2));
  }

  private static void check(Sample sample, byte[] bytes, boolean exact) throws IOException {
    Experiment experiment = oneChannel(sample.layout());
    Path damaged = Files.write(Files.createTempFile("damaged", sample.name()), bytes);
    Records records;
    try {
      records = read(experiment, damaged);
    } catch (InvalidInputException e) {
      assertThat(e)
          .hasMessageStartingWith(damaged + ": ")
          .hasMessageNotContaining("Exception")
          .hasMessageNotContaining("null");
      return;
    } finally {
      Files.delete(damaged);
    }
    if (exact) {
      Records whole = read(experiment, sample.name());
      assertRecords(records, SHOTS, (s, t) -> whole.get((int) s, 0, (int) t));
    }
  }
}
