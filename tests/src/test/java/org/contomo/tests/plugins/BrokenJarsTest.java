package org.contomo.tests.plugins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.contomo.core.InvalidInputException;
import org.contomo.core.experiment.QubitModel;
import org.contomo.core.plugin.Factory;
import org.contomo.core.plugin.Plugins;
import org.contomo.tests.Javac;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the search for plugins makes of real jars with each kind of fault. */
class BrokenJarsTest {
  private static final String SOURCE =
      """
      import java.util.List;
      import org.contomo.core.experiment.QubitModel;
      import org.contomo.core.plugin.*;

      public class Lab {
        static List<Factory<?>> model(String id) {
          return List.of(Factory.of(QubitModel.KIND, id, "A model.", List.of(), a -> () -> 1));
        }
        public static class Good implements Plugin {
          public List<Factory<?>> factories() { return model("GOOD"); }
        }
        public static class Rival implements Plugin {
          public List<Factory<?>> factories() { return model("GOOD"); }
        }
        public static class Library {}
        public static class Needy extends Library implements Plugin {
          public List<Factory<?>> factories() { return model("needy"); }
        }
        public static class LateNeedy implements Plugin {
          public List<Factory<?>> factories() { return model("m" + new Library().hashCode()); }
        }
        public static class Throwing implements Plugin {
          public List<Factory<?>> factories() { throw new IllegalStateException("no licence"); }
        }
        public static class BadStart implements Plugin {
          static final int PORT = Integer.parseInt("ninety");
          public List<Factory<?>> factories() { return model("port"); }
        }
        public static class Private implements Plugin {
          private Private() {}
          public List<Factory<?>> factories() { return model("private"); }
        }
        public static class Stranger {}
      }
      """;

  @TempDir static Path compiled;
  @TempDir Path folder;

  @BeforeAll
  static void compile() throws IOException {
    Javac.compile(compiled.resolve("a"), "Lab", SOURCE.replace("GOOD", "good"));
    Javac.compile(compiled.resolve("b"), "Lab", SOURCE.replace("GOOD", "other"));
  }

  @ParameterizedTest
  @CsvSource({
    "Needy, it needs the class Lab$Library",
    "LateNeedy, it needs the class Lab$Library",
    "Throwing, no licence",
    "BadStart, ninety",
    "Private, public constructor",
    "Stranger, does not implement"
  })
  void aPluginThatFailsToLoadIsNamedAndTheOthersWork(String name, String reason)
      throws IOException {
    jar("broken.jar", name);
    assertOnlyFailure("Lab$" + name, "broken.jar", reason);
  }

  @Test
  void aServiceFileThatNamesAMissingClass() throws IOException {
    Jars.write(folder.resolve("broken.jar"), "lab.Misspelt", Map.of());
    assertOnlyFailure("lab.Misspelt", "broken.jar", "no such class");
  }

  @Test
  void aMalformedServiceFile() throws IOException {
    Jars.write(folder.resolve("broken.jar"), "class Lab", Map.of());
    assertOnlyFailure("class Lab", "broken.jar", Jars.SERVICE_FILE);
  }

  @Test
  void aPluginForANewerJava() throws IOException {
    Map<String, byte[]> files = classes("a", "Lab$Rival");
    files.get("Lab$Rival.class")[7] = (byte) (Runtime.version().feature() + 45);
    Jars.write(folder.resolve("broken.jar"), "Lab$Rival", files);
    assertOnlyFailure("Lab$Rival", "broken.jar", "newer Java");
  }

  @Test
  void aJarThatWasCutOff() throws IOException {
    Path jar = jar("broken.jar", "Rival");
    Files.write(jar, Arrays.copyOf(Files.readAllBytes(jar), 300));
    assertOnlyFailure("broken.jar", "not a whole jar");
  }

  @Test
  void aJarWithoutAServiceFileIsPointedOut() throws IOException {
    Jars.write(folder.resolve("plain.jar"), "", classes("a", "Lab", "Lab$Good"));
    assertThat(discover().failures()).singleElement().asString().contains(Jars.SERVICE_FILE);
  }

  @ParameterizedTest
  @CsvSource({"Rival", "Good"})
  void oneIdInTwoJarsIsRefusedNamingBoth(String second) throws IOException {
    Path one = jar("one + 1.jar", "Good");
    Path two = jar("two.jar", second);
    String[] named = {"model 'good'", one.toRealPath().toString(), two.toRealPath().toString()};
    assertThatThrownBy(this::discover)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(named);
    URL[] both = {one.toRealPath().toUri().toURL(), two.toRealPath().toUri().toURL()};
    try (URLClassLoader classPath = new URLClassLoader(both, getClass().getClassLoader())) {
      assertThatThrownBy(() -> Plugins.discover(classPath)).hasMessageContainingAll(named);
    }
  }

  @Test
  void twoPluginsMayShareAClassName() throws IOException {
    jar("one.jar", "Good");
    Jars.write(folder.resolve("two.jar"), "Lab$Good", classes("b", "Lab", "Lab$Good"));
    assertThat(models(discover())).contains("good", "other");
  }

  @Test
  void aLibraryBesideAPluginIsFound() throws IOException {
    jar("needy.jar", "Needy");
    Jars.write(folder.resolve("library.jar"), "", classes("a", "Lab$Library"));
    assertThat(models(discover())).contains("needy");
  }

  @Test
  void byProductsAndRepeatedPathsAreNoRivals() throws IOException {
    Path jar = jar("lab-1.jar", "Good");
    jar("original-lab-1.jar", "Good");
    Jars.write(folder.resolve("lab-1-sources.jar"), "Lab$Good", Map.of());
    Plugins plugins = Plugins.discover(List.of(folder, jar, folder.resolve(".")));
    assertThat(plugins.failures()).isEmpty();
    assertThat(plugins.create(QubitModel.KIND, "good").origin()).isEqualTo("lab-1.jar");
  }

  @Test
  void aFolderWithoutJarsIsRefused() {
    assertThatThrownBy(this::discover)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(folder.toString(), "no jar");
  }

  private void assertOnlyFailure(String... words) throws IOException {
    jar("working.jar", "Good");
    Plugins plugins = discover();
    assertThat(plugins.failures()).singleElement().asString().contains(words);
    assertThat(models(plugins)).contains("single", "good");
  }

  private Plugins discover() {
    return Plugins.discover(List.of(folder));
  }

  private Path jar(String file, String plugin) throws IOException {
    return Jars.write(folder.resolve(file), "Lab$" + plugin, classes("a", "Lab", "Lab$" + plugin));
  }

  private static List<String> models(Plugins plugins) {
    return plugins.factories(QubitModel.KIND).stream().map(Factory::id).toList();
  }

  private static Map<String, byte[]> classes(String version, String... names) throws IOException {
    Map<String, byte[]> files = new HashMap<>();
    for (String name : names) {
      String file = name + ".class";
      files.put(file, Files.readAllBytes(compiled.resolve(version).resolve(file)));
    }
    return files;
  }
}
