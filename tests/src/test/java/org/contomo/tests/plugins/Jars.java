package org.contomo.tests.plugins;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.contomo.core.plugin.Plugin;

/** Makes plugin jars for tests. */
final class Jars {
  static final String SERVICE_FILE = "META-INF/services/" + Plugin.class.getName();

  private Jars() {}

  /** Writes a jar whose plugin is a class of these tests. */
  static Path write(Path jar, Class<? extends Plugin> plugin) throws IOException {
    String file = plugin.getName().replace('.', '/') + ".class";
    try (InputStream in = plugin.getResourceAsStream("/" + file)) {
      return write(jar, plugin.getName(), Map.of(file, in.readAllBytes()));
    }
  }

  /** Writes a jar of some files, with a service file that names a plugin class. */
  static Path write(Path jar, String plugin, Map<String, byte[]> files) throws IOException {
    Files.createDirectories(jar.getParent());
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      if (!plugin.isEmpty()) {
        out.putNextEntry(new ZipEntry(SERVICE_FILE));
        out.write(("# The entry point\n" + plugin + "\n").getBytes(UTF_8));
      }
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        out.putNextEntry(new ZipEntry(file.getKey()));
        out.write(file.getValue());
      }
    }
    return jar;
  }
}
