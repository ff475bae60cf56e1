package org.contomo.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.contomo.formats.Samples.assertRefused;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.contomo.core.estimation.Counts;
import org.contomo.core.estimation.Effects;
import org.contomo.core.estimation.Information;
import org.contomo.core.estimation.Run;
import org.contomo.core.state.Operator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EffectsFileTest {
  private static final Map<String, Object> PROVENANCE =
      Map.of("seed", 1, "inputs", List.of(Map.of("file", "µ.npy")));

  @TempDir Path folder;

  /** The content of effects-v1.npz, which {@link EffectsFile#write} made from it. */
  static Effects sample() {
    double[][] information = {{0.2, 0.01, 0}, {0.01, 0.1, -0.03}, {0, -0.03, 0.3}};
    return Effects.of(
        List.of(2),
        List.of(
            Run.builder("monday.npy", 1)
                .add(new double[] {0.1, -0.7, 0.3}, -412.5, 1)
                .add(new double[] {-0.6, 0.2, 1.0 / 3}, -398.25, 1)
                .mixedInformation(Information.sampled(information, 131_072))
                .build(),
            Counts.on("counts.csv", 1).add("Y", 12, 0).effects().runs().get(0),
            Run.builder("other", 1).add(new double[] {0, 0.6, 0.8}, 0, 2.5).build()));
  }

  private Path write(Effects effects) {
    Path file = folder.resolve("e.npz");
    EffectsFile.write(file, effects, PROVENANCE, List.of());
    return file;
  }

  /** Returns the sample with its entries changed, as Latin-1 text, and their checksums right. */
  private Path edited(UnaryOperator<String> edit) throws IOException {
    Path file = folder.resolve("edited.npz");
    Charset bytes = Charset.forName("ISO-8859-1");
    try (ZipFile in = new ZipFile(write(sample()).toFile());
        ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
      for (ZipEntry entry : Collections.list(in.entries())) {
        out.putNextEntry(new ZipEntry(edit.apply(entry.getName())));
        out.write(
            edit.apply(new String(in.getInputStream(entry).readAllBytes(), bytes)).getBytes(bytes));
      }
    }
    return file;
  }

  @Test
  void aFileOfVersionOneIsStillRead() throws IOException {
    try (InputStream in = getClass().getResourceAsStream("effects-v1.npz")) {
      EffectsFile file = EffectsFile.read(Samples.write(folder, "v1.npz", in.readAllBytes()));
      assertThat(Samples.content(file.effects())).isEqualTo(Samples.content(sample()));
      assertThat(file.effects().runs())
          .extracting(Run::name)
          .containsExactly("monday.npy", "counts.csv Y", "other");
      assertThat(file.provenance()).isEqualTo(PROVENANCE);
    }
  }

  @Test
  void severalBlocksReadBackExactlyAndWriteTheSameBytesAgain() throws IOException {
    Random random = new Random(1);
    Run.Builder run = Run.builder("", 2);
    for (int j = 0; j < 2500; j++) {
      run.add(random.doubles(15, -0.06, 0.06).toArray(), random.nextGaussian(), 1);
    }
    Effects effects = Effects.of(2, List.of(run.build(), Run.builder("empty", 2).build()));
    Path file = write(effects);
    EffectsFile read = EffectsFile.read(file);
    assertThat(Samples.content(read.effects())).isEqualTo(Samples.content(effects));

    Path again = folder.resolve("again.npz");
    EffectsFile.write(again, read.effects(), read.provenance(), List.of());
    assertThat(Files.mismatch(file, again)).isEqualTo(-1);
  }

  @Test
  void anEffectIsRefusedJustWhereItsLeastEigenvalueTurnsNegative() {
    Random random = new Random(2);
    for (int qubits = 1; qubits <= 4; qubits++) {
      double[] direction = random.doubles((1 << (2 * qubits)) - 1, -1, 1).toArray();
      double edge = -1 / Operator.ofPauli(0, direction).spectrum().min();
      for (double factor : new double[] {1, 1.0001}) {
        double[] effect = Arrays.stream(direction).map(e -> e * edge * factor).toArray();
        Path file =
            write(Effects.of(qubits, List.of(Run.builder("r", qubits).add(effect, 0, 1).build())));
        if (factor == 1) {
          assertThat(EffectsFile.read(file).effects().runs().get(0).effect(0)).isEqualTo(effect);
        } else {
          assertRefused(() -> EffectsFile.read(file), "e.npz", "effect 0", "not a positive");
        }
      }
    }
  }

  @Test
  void otherFilesAreRefusedWithTheReason() throws IOException {
    assertRefused(
        () -> EffectsFile.read(edited(s -> s.replace("\"version\": 1", "\"version\": 2"))),
        "version 2",
        "newer");
    assertRefused(
        () -> EffectsFile.read(edited(s -> s.replace("\"size\": 1", "\"size\": 9"))),
        "damaged",
        "[13, 3]");
    assertRefused(
        () -> EffectsFile.read(edited(s -> s.replace("\"X\", \"Y\"", "\"Y\", \"X\""))), "labels");
    assertRefused(
        () -> EffectsFile.read(edited(s -> s.replace("header.npy", "records.npy"))),
        "not an effects file",
        "compile");
    assertRefused(
        () -> EffectsFile.read(Samples.write(folder, "r.csv", "1,2,3")),
        "r.csv",
        "not an effects file");
    assertRefused(() -> EffectsFile.read(folder.resolve("absent")), "no such file");
    byte[] half = Arrays.copyOf(Files.readAllBytes(write(sample())), 900);
    assertRefused(() -> EffectsFile.read(Samples.write(folder, "half.npz", half)), "cut short");
  }
}
