package org.contomo.tests.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.contomo.tests.compatibility.SamplesTest.OLD;
import static org.contomo.tests.compatibility.SamplesTest.SAMPLES;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.contomo.tests.Shell;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands that made the samples still write every key and column that scripts may read. */
@DisabledOnOs(OS.WINDOWS)
class OutputKeysIT {
  /** The keys of these maps are names of statistics, which are not promised. */
  private static final Set<String> OPEN = Set.of("tests", "diagnostics");

  @BeforeAll
  static void makeThemAgain() throws IOException, InterruptedException {
    Shell.reset();
    for (String input : List.of("experiment.yaml", "study.yaml")) {
      Files.copy(SAMPLES.resolve("inputs").resolve(input), Shell.HERE.resolve(input));
    }
    Shell.run("make.sh", Files.readAllLines(SAMPLES.resolve("make.sh")));
  }

  static List<String> documents() throws IOException {
    try (Stream<Path> files = Files.list(OLD)) {
      return files
          .map(it -> it.getFileName().toString())
          .filter(it -> it.endsWith(".json"))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("documents")
  void jsonKeepsItsKeys(String name) throws IOException {
    assertThat(keys(Shell.HERE.resolve(name))).as(name).containsAll(keys(OLD.resolve(name)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"study.csv", "trajectory.csv"})
  void tablesKeepTheirColumns(String name) throws IOException {
    assertThat(columns(Shell.HERE.resolve(name))).as(name).containsAll(columns(OLD.resolve(name)));
  }

  private static List<String> columns(Path table) throws IOException {
    return List.of(Files.readAllLines(table).get(0).split(","));
  }

  private static Set<String> keys(Path document) throws IOException {
    Set<String> keys = new TreeSet<>();
    collect(new ObjectMapper().readTree(document.toFile()), "", keys);
    return keys;
  }

  private static void collect(JsonNode node, String path, Set<String> keys) {
    if (node.isArray()) {
      node.forEach(item -> collect(item, path, keys));
    }
    node.properties().stream()
        .forEach(
            entry -> {
              keys.add(path + "/" + entry.getKey());
              if (!OPEN.contains(entry.getKey())) {
                collect(entry.getValue(), path + "/" + entry.getKey(), keys);
              }
            });
  }
}
