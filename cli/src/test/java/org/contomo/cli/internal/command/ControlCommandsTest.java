package org.contomo.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.contomo.core.plugin.Settings;
import org.contomo.formats.SettingsFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code analyze} and {@code design}, as a user runs them. */
class ControlCommandsTest {
  private static final String LAB =
      """
      dt: 20 ns
      duration: 2 us
      model: {type: single, t1: [20 us]}
      control: {type: waveform, file: drive.csv}
      measurements:
        - {type: gaussian, tau: 400 ns, efficiency: 0.8}
      records: {bin: 2, gain: -0.85}
      """;

  @TempDir Path folder;

  @Test
  void analyzeGivesTheVerdictFirstAndNullForWhatIsBlind() throws IOException {
    Path file = lab("time,X\n0 us,0.5 MHz\n2 us,0.7 MHz\n");
    assertThat(run(0, "analyze", file, "--simulated-shots", 1))
        .startsWith("This experiment cannot learn the whole state")
        .contains("blind to X.", "Y -(X)-> Z");
    Settings json = json("analyze", file, "--simulated-shots", 1);
    assertThat(json.find("reachable")).contains(List.of("Y", "Z"));
    assertThat(json.find("fisher.blind")).contains(List.of("X"));
    assertThat(json.find("fisher.traceInverse")).contains("");
    assertThat(json.find("fisher.cramerRao.X")).contains("");
    assertThat(json.find("fisher.cramerRao.Y")).containsInstanceOf(Number.class);
  }

  @Test
  void designWritesAFileThatRunsFromAnotherFolder() throws IOException {
    Path output = Files.createDirectory(folder.resolve("out")).resolve("better.yaml");
    Path file = lab("time,X\n0 us,0.5 MHz\n2 us,0.7 MHz\n");
    Settings json =
        json("design", file, "--max-rate", "1MHz", "--segments", 3, "--effort", 0.01, "-o", output);
    assertThat(json.find("changed")).contains(true);
    assertThat(json.find("after.drives.2.rates.Y")).containsInstanceOf(Number.class);
    Settings written = SettingsFile.read(output);
    assertThat(written.find("records")).isEqualTo(SettingsFile.read(file).find("records"));
    assertThat(written.find("control.segments.0.drives.0.rate").orElseThrow().toString())
        .endsWith("Hz");
    assertThat(run(0, "analyze", output, "--simulated-shots", 1))
        .startsWith("This experiment can learn the whole state");
  }

  @Test
  void designKeepsAWaveformThatItCannotBeatAndStillFindsItsFile() throws IOException {
    Path output = Files.createDirectory(folder.resolve("out")).resolve("same.yaml");
    // Only the waveform couples the qubits, and no drive on one qubit can stand in for that.
    Path file = lab("time,XX\n0 us,0.3 MHz\n");
    String model = "--set=model={type: remote, coupling: 0, ancilla: [0, 1, 0]}";
    assertThat(run(0, "design", file, model, "--max-rate=1MHz", "--effort=0.002", "-o", output))
        .contains("kept");
    assertThat(SettingsFile.read(output).find("control.file")).contains("../drive.csv");
  }

  @Test
  void designRefusesBadInputBeforeItSearches() throws IOException {
    Path file = lab("time,X\n0 us,0\n2 us,0\n");
    Path output = folder.resolve("new.yaml");
    assertThat(run(2, "design", file, "--max-rate", "1 MHz", "-o", file)).contains("overwrite");
    assertThat(run(2, "design", file, "--max-rate", "3", "-o", output))
        .contains("--max-rate", "unit");
    assertThat(run(2, "design", file, "--max-rate", "1 MHz", "--robust", "80%", "-o", output))
        .contains("50%");
    assertThat(file).hasContent(LAB);
    assertThat(output).doesNotExist();
  }

  @Test
  void designTunesWhatItIsToldToAndKeepsTheRest() throws IOException {
    Path output = Files.createDirectory(folder.resolve("out")).resolve("tuned.yaml");
    Path report = folder.resolve("tuned.html");
    Path file = lab("time,X\n0 us,0.5 MHz\n2 us,0.7 MHz\n");
    String vary = "--vary=model.detuning.0=-1:1 MHz";
    String start = "--set=model.detuning.0=0";
    Settings json =
        json("design", file, start, vary, "--effort=0.01", "-o", output, "--report", report);
    assertThat(json.find("before.rank")).contains(2);
    assertThat(json.find("maxRate")).contains("");
    Map<?, ?> varied = (Map<?, ?>) json.find("varied").orElseThrow();
    Object value = ((Map<?, ?>) varied.get("model.detuning.0")).get("written");
    assertThat(value.toString()).endsWith(" MHz");
    assertThat(SettingsFile.read(output).without("version").tree())
        .isEqualTo(
            SettingsFile.read(file)
                .with("model.detuning.0", value)
                .with("control.file", "../drive.csv")
                .tree());
    assertThat(report).content().contains("Tuned values", value.toString());
    // Five standard errors: a false alarm in 10⁵ seeds.
    assertThat(number(json("analyze", output), "fisher.traceInverse"))
        .isCloseTo(
            number(json, "after.traceInverse"),
            within(5 * number(json, "after.traceInverseError")));
  }

  @Test
  void designRefusesBadRangesBeforeItSearches() throws IOException {
    Path file = lab("time,X\n0 us,0\n2 us,0\n");
    Path output = folder.resolve("new.yaml");
    String vary = "--vary=measurements.0.tau=0.1:1us";
    assertThat(run(2, "design", file, "-o", output)).contains("--max-rate", "--vary");
    assertThat(run(2, "design", file, vary, "-o", file)).contains("overwrite");
    assertThat(run(2, "design", file, vary, "--segments=2", "-o", output)).contains("--segments");
    assertThat(run(2, "design", file, "--vary=model.t1.0=3us", "-o", output))
        .contains("PATH=LOW:HIGH");
    assertThat(output).doesNotExist();
  }

  private static double number(Settings json, String path) {
    return ((Number) json.find(path).orElseThrow()).doubleValue();
  }

  private Path lab(String waveform) throws IOException {
    Files.writeString(folder.resolve("drive.csv"), waveform);
    return Files.writeString(folder.resolve("lab.yaml"), LAB);
  }

  /** Settings read a null as empty text. */
  private Settings json(Object... words) throws IOException {
    Object[] all = Arrays.copyOf(words, words.length + 1);
    all[words.length] = "--json";
    return SettingsFile.read(Files.writeString(folder.resolve("result.json"), run(0, all)));
  }

  private static String run(int status, Object... words) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] args = Arrays.stream(words).map(Object::toString).toArray(String[]::new);
    assertThat(Commands.run(args, new PrintWriter(out), new PrintWriter(err), false))
        .as(err::toString)
        .isEqualTo(status);
    return (status == 0 ? out : err).toString();
  }
}
