package org.contomo.core.plugin;

import com.google.common.base.Throwables;
import java.io.File;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/** One search for plugins, which goes on past those that fail to load. */
final class Discovery {
  /** The service loader promises only to try to move on after an error. */
  private static final int MAX_FAILURES = 100;

  private final List<Plugins.Entry> found = new ArrayList<>();
  private final List<String> failures = new ArrayList<>();

  Plugins search(ClassLoader loader) {
    Iterator<ServiceLoader.Provider<Plugin>> providers =
        ServiceLoader.load(Plugin.class, loader).stream().iterator();
    while (failures.size() < MAX_FAILURES) {
      String name = "a plugin";
      try {
        if (!providers.hasNext()) {
          break;
        }
        ServiceLoader.Provider<Plugin> provider = providers.next();
        name = "the plugin " + provider.type().getName() + " in " + location(provider.type());
        found.addAll(entriesOf(provider.get()));
      } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
        failures.add(name + " failed to load and is left out: " + Throwables.getRootCause(e));
      }
    }
    return new Plugins(found, failures);
  }

  static List<Plugins.Entry> entriesOf(Plugin plugin) {
    File location = location(plugin.getClass());
    return List.copyOf(plugin.factories()).stream()
        .map(factory -> new Plugins.Entry(factory, location.getName(), location.getPath()))
        .toList();
  }

  private static File location(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    if (source == null || source.getLocation() == null) {
      return new File(type.getName());
    }
    String path = source.getLocation().getPath().replace("+", "%2B");
    return new File(URLDecoder.decode(path, StandardCharsets.UTF_8));
  }
}
