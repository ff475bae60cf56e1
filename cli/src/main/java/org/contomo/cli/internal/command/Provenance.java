package org.contomo.cli.internal.command;

import com.google.common.base.Suppliers;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.contomo.core.Contomo;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.plugin.Configured;
import org.contomo.formats.internal.Checksums;

/** How a result came about: enough to make it again. */
final class Provenance {
  private static final Executor BACKGROUND =
      Executors.newSingleThreadExecutor(new ThreadFactoryBuilder().setDaemon(true).build());

  private final Contomo contomo;
  private final List<String> arguments;
  private final Map<Path, Supplier<String>> checksums = new LinkedHashMap<>();
  private final Set<Map<String, Object>> plugins = new LinkedHashSet<>();
  private final Map<String, Object> details = new LinkedHashMap<>();

  Provenance(Contomo contomo, List<String> arguments) {
    this.contomo = contomo;
    this.arguments = List.copyOf(arguments);
  }

  /** Notes an input. Given a second thread, its checksum is taken while the work goes on. */
  @SuppressWarnings("FutureReturnValueIgnored") // A failure recurs in whoever asks for the sum.
  void input(Path file) {
    if (!checksums.containsKey(file)) {
      Supplier<String> checksum = Suppliers.memoize(() -> Checksums.sha256(file));
      checksums.put(file, checksum);
      if (contomo.workers().threads() > 1) {
        CompletableFuture.supplyAsync(checksum, BACKGROUND);
      }
    }
  }

  List<Path> inputs() {
    return List.copyOf(checksums.keySet());
  }

  /** Returns the SHA-256 of an input. */
  String checksum(Path file) {
    return checksums.getOrDefault(file, () -> Checksums.sha256(file)).get();
  }

  void experiment(Experiment experiment) {
    details.put("experiment", experiment.resolved());
    details.put("units", experiment.hasUnits() ? "seconds and radians" : "bare");
    experiment.files().forEach(this::input);
    experiment.plugins().forEach(this::plugin);
  }

  void plugin(Configured<?> plugin) {
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("kind", plugin.factory().kind().name());
    entry.put("id", plugin.factory().id());
    entry.put("jar", plugin.origin());
    entry.put("parameters", plugin.parameters());
    plugins.add(entry);
  }

  void seed(long seed) {
    details.put("seed", seed);
  }

  /** Adds a key of the command's own. */
  void put(String key, Object value) {
    details.put(key, value);
  }

  Map<String, Object> document() {
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("version", Contomo.version());
    document.put("command", arguments);
    document.put("kernel", contomo.engine().kernel());
    document.putAll(details);
    document.put("plugins", List.copyOf(plugins));
    List<Map<String, Object>> inputs = new ArrayList<>();
    for (Path file : checksums.keySet()) {
      Map<String, Object> input = new LinkedHashMap<>();
      input.put("file", file.toString());
      input.put("sha256", checksum(file));
      inputs.add(input);
    }
    document.put("inputs", inputs);
    return document;
  }

  /** Returns the line under a text result. */
  String summary() {
    List<String> parts = new ArrayList<>(List.of("contomo " + Contomo.version()));
    if (details.containsKey("seed")) {
      parts.add("seed " + details.get("seed"));
    }
    List<Path> files = inputs();
    int shown = files.size() > 4 ? 3 : files.size();
    for (Path file : files.subList(0, shown)) {
      parts.add(file.getFileName() + " sha256:" + checksum(file).substring(0, 8));
    }
    if (shown < files.size()) {
      parts.add(files.size() - shown + " more inputs (see --json)");
    }
    return String.join(", ", parts);
  }
}
