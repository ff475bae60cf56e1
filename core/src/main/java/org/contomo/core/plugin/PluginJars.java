package org.contomo.core.plugin;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.contomo.core.InvalidInputException;

/** Leads a search through jars that are not on the class path. */
final class PluginJars {
  private final Discovery discovery;
  private final ClassLoader parent;
  private final Set<Path> seen = new HashSet<>();
  private final List<URL> readable = new ArrayList<>();
  private final List<URL> withPlugins = new ArrayList<>();

  private PluginJars(Discovery discovery, ClassLoader parent) {
    this.discovery = discovery;
    this.parent = parent;
  }

  static void search(List<Path> paths, ClassLoader parent, Discovery discovery) {
    new PluginJars(discovery, parent).search(paths);
  }

  private void search(List<Path> paths) {
    boolean whole = true;
    for (Path path : paths) {
      try {
        for (Path jar : jarsIn(path)) {
          whole &= !seen.add(jar.toRealPath()) || open(jar);
        }
      } catch (IOException e) {
        throw new InvalidInputException(path + " cannot be read: " + e, e);
      }
    }
    if (whole && withPlugins.isEmpty() && !paths.isEmpty()) {
      discovery.fail(
          "there is no plugin in "
              + String.join(" or ", paths.stream().map(Path::toString).toList())
              + ". A plugin's jar names its class in "
              + Discovery.SERVICE_FILE
              + ".");
    }
    for (URL jar : withPlugins) {
      discovery.search(new Loader(jar, readable, parent));
    }
  }

  /** A class loader would pass over a damaged jar in silence. */
  private boolean open(Path jar) {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      URL url = jar.toRealPath().toUri().toURL();
      readable.add(url);
      if (zip.getEntry(Discovery.SERVICE_FILE) != null) {
        withPlugins.add(url);
      }
      return true;
    } catch (IOException e) {
      discovery.fail(
          jar + " is left out: it is not a whole jar (" + e.getMessage() + "). Build it again.");
      return false;
    }
  }

  private static List<Path> jarsIn(Path path) throws IOException {
    if (Files.isRegularFile(path)) {
      return List.of(path);
    }
    if (!Files.isDirectory(path)) {
      throw new InvalidInputException(
          path + ": there is no such folder. Give the folder that holds the plugins' jars.");
    }
    try (Stream<Path> files = Files.list(path)) {
      List<Path> jars = files.filter(PluginJars::isWanted).sorted().toList();
      if (jars.isEmpty()) {
        throw new InvalidInputException(
            path + ": the folder holds no jar. Build the plugin, and give its target folder.");
      }
      return jars;
    }
  }

  /** Leaves out the by-products that Maven puts beside a jar. */
  private static boolean isWanted(Path file) {
    String name = file.getFileName().toString();
    return name.endsWith(".jar")
        && Files.isRegularFile(file)
        && !name.matches("\\._.*|.*-(sources|javadoc|tests)\\.jar")
        && !(name.startsWith("original-")
            && Files.exists(file.resolveSibling(name.substring("original-".length()))));
  }

  /**
   * Loads one jar's plugins. It looks in that jar first, then in those beside it, then in the rest,
   * so two plugins may use the same class names or different versions of a library.
   */
  private static final class Loader extends URLClassLoader {
    private final URLClassLoader ownJar;

    Loader(URL jar, List<URL> all, ClassLoader parent) {
      super(ordered(jar, all), parent);
      ownJar = new URLClassLoader(new URL[] {jar}, null);
    }

    @Override
    public Enumeration<URL> getResources(String name) throws IOException {
      return name.equals(Discovery.SERVICE_FILE) || name.endsWith(".class")
          ? ownJar.findResources(name)
          : super.getResources(name);
    }

    private static URL[] ordered(URL jar, List<URL> all) {
      String folder = folder(jar);
      Stream<URL> beside = all.stream().filter(other -> folder(other).equals(folder));
      return Stream.of(Stream.of(jar), beside, all.stream())
          .flatMap(urls -> urls)
          .toArray(URL[]::new);
    }

    private static String folder(URL jar) {
      return jar.getPath().substring(0, jar.getPath().lastIndexOf('/'));
    }
  }
}
