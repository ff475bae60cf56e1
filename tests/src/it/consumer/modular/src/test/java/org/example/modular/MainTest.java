package org.example.modular;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MainTest {
  /** The bound on Y is over five standard errors. */
  @Test
  void runsFromTheModulePathWithVectorsAndNoWarningOfOurs(@TempDir Path folder) throws Exception {
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-Dcontomo.kernel=vector",
                "--module-path=" + System.getProperty("jdk.module.path"),
                "--module=org.example.modular/" + Main.class.getName())
            .directory(folder.toFile())
            .redirectOutput(folder.resolve("out").toFile())
            .redirectError(folder.resolve("err").toFile())
            .start();
    int status = java.waitFor();

    assertEquals(
        List.of(),
        Files.readAllLines(folder.resolve("err")).stream()
            .filter(line -> !line.contains("incubator modules") && !line.startsWith("Picked up"))
            .toList());
    assertEquals(0, status);
    List<String> out = Files.readAllLines(folder.resolve("out"));
    assertTrue(out.get(2).startsWith("vector-"), out.get(2));
    assertEquals(-0.6, Double.parseDouble(out.get(0)), 0.35);
    assertEquals(Double.parseDouble(out.get(0)), Double.parseDouble(out.get(1)), 1e-5);
  }
}
