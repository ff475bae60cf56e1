package org.example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.util.List;
import java.util.stream.Stream;
import org.contomo.core.Contomo;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.experiment.PauliMeasurement;
import org.contomo.core.state.Operator;
import org.contomo.core.state.Pauli;
import org.contomo.core.state.States;
import org.junit.jupiter.api.Test;

class CoreAloneTest {
  private static final String ALLOWED =
      "(contomo-core|jspecify|commons-math3|commons-rng-.*"
          + "|guice|jakarta.inject-api|aopalliance"
          + "|guava|failureaccess|listenablefuture|error_prone_annotations|j2objc-annotations"
          + "|junit-.*|opentest4j|apiguardian-api)-\\d.*";

  @Test
  void bringsNoCommandLineFileFormatOrPlottingLibrary() {
    List<String> jars =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(path -> new File(path).getName())
            .filter(name -> name.endsWith(".jar"))
            .toList();
    assertTrue(jars.contains("contomo-core-" + Contomo.version() + ".jar"), jars::toString);
    assertEquals(List.of(), jars.stream().filter(name -> !name.matches(ALLOWED)).toList());
  }

  @Test
  void runsWithoutPluginsOrTheVectorModule() {
    Contomo contomo = Contomo.create();
    assertEquals(List.of(), contomo.plugins().factories());
    assertEquals("plain", contomo.engine().kernel());
    Experiment undriven =
        Experiment.of(
            0.01,
            1,
            () -> 1,
            time -> Operator.zero(1),
            List.of(new PauliMeasurement(Pauli.of("Z"), 0.4, 1)));
    double[][] signal = contomo.engine().meanSignal(undriven, States.bloch(0.5, 0, -0.6));
    assertEquals(-0.6, signal[0][99], 1e-12);
  }
}
