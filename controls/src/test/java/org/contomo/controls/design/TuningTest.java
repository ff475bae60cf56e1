package org.contomo.controls.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.contomo.controls.Setups;
import org.contomo.controls.analysis.Analyzer;
import org.contomo.core.Contomo;
import org.contomo.core.InvalidInputException;
import org.contomo.core.Workers;
import org.contomo.core.engine.Engine;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.plugin.Plugin;
import org.contomo.core.plugin.Plugins;
import org.contomo.core.plugin.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TuningTest {
  private static final String RATE = "control.drives.0.rate";
  private static final String TAU = "measurements.0.tau";
  private static final Designer DESIGNER = new Designer(Setups.ENGINE).withEffort(0.05);
  private static final Experiment SINGLE = Setups.single("XYZ");

  /** The scan's least value is 0.3% uncertain and the design's 0.5%; 3% is five such errors. */
  @Test
  void findsTheMinimumThatAScanFinds() {
    Analyzer analyzer = new Analyzer(Setups.ENGINE).withSimulatedShots(1 << 15);
    double least =
        IntStream.rangeClosed(1, 12)
            .mapToObj(i -> analyzer.fisher(SINGLE.with(TAU, 0.05 + 0.025 * i)))
            .mapToDouble(fisher -> fisher.traceInverse().orElseThrow())
            .min()
            .orElseThrow();
    Design design = DESIGNER.withEffort(0.2).tune(SINGLE.with(TAU, 3), ranges(TAU + " 0.075 9"));
    assertThat(design.after().meanTraceInverse().orElseThrow()).isLessThan(1.03 * least);
    assertThat(design.parameters().get(0).after()).isEqualTo(value(design, TAU));
    assertThat(design.parameters().get(0).isAtEdge()).isFalse();
  }

  @Test
  void tunesAPluginFromABlindStartAroundWhatItRefusesOnAnyThreads() {
    Plugin plugin = () -> List.of(PulseTrain.FACTORY);
    Experiment blind =
        Contomo.create(Plugins.discover().with(List.of(plugin)), Workers.of(1))
            .experiment(
                Map.of(
                    "dt", "40 ns",
                    "duration", "2 us",
                    "model", Map.of("type", "single"),
                    "control", Map.of("type", "train", "angle", 1, "width", "0.1 us"),
                    "measurements", List.of(Map.of("type", "gaussian", "tau", "400 ns"))));
    List<ParameterRange> ranges =
        List.of(
            ParameterRange.of("control.width", "50 ns", "0.2 us"),
            ParameterRange.of("control.phase", 0, 3));
    Design design = DESIGNER.tune(blind, ranges);
    assertThat(design.before().fisher().rank()).isEqualTo(2);
    assertThat(design.after().meanTraceInverse().orElseThrow()).isBetween(9.0, 20.0);
    assertThat(design.warnings()).anyMatch(warning -> warning.contains("the pulses overlap"));
    Settings expected = blind.settings().orElseThrow();
    expected = expected.with("control.width", design.parameters().get(0).written());
    expected = expected.with("control.phase", design.parameters().get(1).after());
    assertThat(design.experiment().settings().orElseThrow().tree()).isEqualTo(expected.tree());

    Design parallel = new Designer(new Engine(Workers.of(3))).withEffort(0.05).tune(blind, ranges);
    assertThat(parallel.experiment().resolved()).isEqualTo(design.experiment().resolved());
    assertThat(parallel.after().meanTraceInverse()).isEqualTo(design.after().meanTraceInverse());
    assertThat(parallel.warnings()).isEqualTo(design.warnings());
  }

  @Test
  void tunesADozenParameters() {
    List<Object> segments = new ArrayList<>();
    List<ParameterRange> ranges = new ArrayList<>();
    for (int i = 0; i < 12; i++) {
      String axis = i % 2 == 0 ? "X" : "Y";
      segments.add(
          Map.of("duration", 2.0 / 12, "drives", List.of(Map.of("axis", axis, "rate", 0))));
      ranges.add(ParameterRange.of("control.segments." + i + ".drives.0.rate", "-3", "3 turns"));
    }
    Experiment still = SINGLE.with("control", Map.of("type", "piecewise", "segments", segments));
    Design design = DESIGNER.tune(still, ranges);
    assertThat(design.before().fisher().rank()).isEqualTo(1);
    // No measurement of single copies goes below 9.
    assertThat(design.after().meanTraceInverse().orElseThrow()).isBetween(8.9, 10.0);
  }

  @Test
  void keepsValuesThatItCannotBeat() {
    Experiment good = DESIGNER.tune(SINGLE, ranges(TAU + " 0.1 2")).experiment();
    Design design = DESIGNER.withSeed(2).tune(good, ranges(TAU + " 0.1 2"));
    assertThat(design.experiment()).isSameAs(good);
    assertThat(design.verdict()).contains("values given", "kept");
    assertThat(design.parameters().get(0).after()).isEqualTo(design.parameters().get(0).before());
  }

  @Test
  void replacesAValueOutsideItsRangeEvenByAWorseOneAndNamesTheEdge() {
    Design design = DESIGNER.tune(SINGLE, ranges(TAU + " 2 5"));
    assertThat(value(design, TAU)).isEqualTo(2);
    assertThat(design.parameters().get(0).isAtEdge()).isTrue();
    assertThat(String.join("\n", design.warnings()))
        .contains("lower edge of its range, 2.", "outside its range, 2 to 5", "are worse");
  }

  @Test
  void staysWithinAParametersOwnBoundsAndLeavesAnIdleOneAlone() {
    String efficiency = "measurements.0.efficiency";
    Design design =
        DESIGNER.tune(
            SINGLE.with(efficiency, 0.3), ranges(efficiency + " 0 1.5", "records.offset -1 1"));
    assertThat(value(design, efficiency)).isEqualTo(1);
    assertThat(design.experiment().settings().orElseThrow().find("records")).isEmpty();
    assertThat(String.join("\n", design.warnings()))
        .contains("within 0 to 1", "no further", "records.offset makes no difference");
  }

  @Test
  void keepsAwayFromValuesThatTheSamplesCannotFollow() {
    List<ParameterRange> ranges = ranges(RATE + " 0 100turns", TAU + " 0.001 1");
    Design design = DESIGNER.tune(SINGLE, ranges);
    assertThat(design.changed()).isTrue();
    assertThat(design.experiment().warnings()).isEmpty();
    assertThat(design.warnings()).anyMatch(warning -> warning.contains("stepping: exact"));
    assertThatThrownBy(() -> DESIGNER.tune(SINGLE, ranges(RATE + " 50 100turns")))
        .hasMessageContaining("Shorten dt");
  }

  @Test
  void stillTunesWhereNoValueCuresTheSamples() {
    String t1 = "model.t1.0";
    Experiment coarse = SINGLE.with(Map.of(RATE, "8 turns", t1, 1));
    Design design = DESIGNER.tune(coarse, ranges(t1 + " 1 10"));
    assertThat(value(design, t1)).isEqualTo(10);
    assertThat(design.warnings().get(0)).startsWith("dt is too coarse");
  }

  @Test
  void keepsToALimitOnTheRate() {
    Design design = DESIGNER.tune(SINGLE.with(RATE, 0), ranges(RATE + " 0 3turns"), 2);
    assertThat(design.after().peakRate(1)).isBetween(1.8, 2 + 1e-8);
    assertThat(design.warnings()).singleElement().asString().contains("next to", "0.6366 turns");
  }

  @Test
  void movesTheDurationInWholeSamples() {
    Experiment brief = SINGLE.with(Map.of(RATE, 4.7, "duration", 0.4));
    Design design = DESIGNER.withRobustness(0.05).tune(brief, ranges("duration 0.1 1.01"));
    assertThat(design.experiment().duration()).isCloseTo(1, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({
    "measurements.0.taw 0 1, Did you mean 'measurements.0.tau'",
    "measurements.0.tau 2 1, below the second",
    "measurements.0.tau 1 2us, mixed units",
    "measurements.0.tau 1 2MHz, not a unit of time",
    "measurements.0.tau one 2, not a number",
    "measurements.0.efficiency 2 3, from 0 to 1",
    "control.drives.0.rate 0 1, has a range already",
    "duration 1.01 1.02, whole number of samples",
    "dt 0.01 0.02, cannot be tuned"
  })
  void refusesARangeAndNamesIt(String range, String words) {
    assertThatThrownBy(() -> DESIGNER.tune(SINGLE, ranges(RATE + " 0 9", range)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(range.substring(0, range.indexOf(' ')), words);
  }

  /** Each is a path and two ends, between spaces. */
  private static List<ParameterRange> ranges(String... texts) {
    return List.of(texts).stream()
        .map(text -> text.split(" ", -1))
        .map(words -> ParameterRange.of(words[0], words[1], words[2]))
        .toList();
  }

  private static double value(Design design, String path) {
    return design.experiment().parameter(path).value();
  }
}
