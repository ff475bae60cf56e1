package org.contomo.cli.internal.command;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.contomo.core.InvalidInputException;
import org.contomo.core.plugin.Plugins;

/** Loads the built-in plugins and those that {@code --plugins} names. */
final class PluginFolders {
  private PluginFolders() {}

  static Plugins load(List<Path> paths) {
    ClassLoader own = PluginFolders.class.getClassLoader();
    List<URL> jars = new ArrayList<>();
    for (Path path : paths) {
      try {
        for (Path jar : jarsIn(path)) {
          jars.add(jar.toUri().toURL());
        }
      } catch (IOException e) {
        throw new InvalidInputException("--plugins " + path + " cannot be read: " + e, e);
      }
    }
    return Plugins.discover(
        jars.isEmpty() ? own : new URLClassLoader(jars.toArray(URL[]::new), own));
  }

  private static List<Path> jarsIn(Path path) throws IOException {
    if (Files.isRegularFile(path)) {
      return List.of(path);
    }
    if (!Files.isDirectory(path)) {
      throw new InvalidInputException(
          "--plugins " + path + ": there is no such folder. Give the folder that holds the jars.");
    }
    try (Stream<Path> files = Files.list(path)) {
      List<Path> jars = files.filter(file -> file.toString().endsWith(".jar")).sorted().toList();
      if (jars.isEmpty()) {
        throw new InvalidInputException(
            "--plugins " + path + ": the folder holds no jar. Build the plugin with mvn package.");
      }
      return jars;
    }
  }
}
