package org.contomo.cli.internal.command;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Notices the same shots being counted twice, which would make the error bars too small. */
final class Repeats {
  /** Under this key an effects file's provenance lists its {@link #fingerprint}s. */
  static final String KEY = "fingerprints";

  private final Map<String, Path> seen = new HashMap<>();

  /** Returns what identifies the shots taken from a file: its checksum, and which part was read. */
  static String fingerprint(Job job, RecordInput input, Path file) {
    Map<?, ?> layout =
        input.experiment().resolved().get("records") instanceof Map<?, ?> map ? map : Map.of();
    return job.provenance().checksum(file)
        + Stream.of("dataset", "shots", "start")
            .filter(layout::containsKey)
            .map(key -> " " + key + "=" + layout.get(key))
            .collect(Collectors.joining());
  }

  void add(Job job, RecordInput input) {
    input.files().forEach(file -> add(job, fingerprint(job, input, file), file));
  }

  void add(Job job, String fingerprint, Path file) {
    Path earlier = seen.putIfAbsent(fingerprint, file);
    if (earlier != null) {
      job.warn(
          List.of(
              earlier
                  + " and "
                  + file
                  + " hold the same shots. They are counted twice, so the error bars are too small."
                  + " Give them once."));
    }
  }
}
