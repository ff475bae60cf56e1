package org.contomo.formats.records;

import com.google.common.collect.Maps;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.records.RecordLayout;

/**
 * Opens files for many runs. A file is searched for its arrays once, and each array is a {@link
 * SharedArray} that knows all the runs that draw on it. Thread safe.
 */
final class SharedArrays {
  /** The keys of {@code records} that have no bearing on which arrays a format finds. */
  private static final Set<String> OF_THE_RUN =
      Set.of("step", "shots", "bin", "angle", "gain", "offset", "frequency", "whiten", "delay");

  private final Map<List<Object>, List<StoredArray>> catalogues = new HashMap<>();
  private final Map<List<Object>, SharedArray> arrays = new HashMap<>();

  synchronized RecordFile open(FileFormat format, Experiment experiment) {
    RecordLayout layout = experiment.layout();
    List<Object> file =
        List.of(
            format.reading(format.file()::toRealPath), format.plugin().toString(), layout.type());
    List<StoredArray> all =
        catalogues.computeIfAbsent(
            List.of(file, hints(experiment)), unused -> RecordFile.catalogue(format, experiment));
    RecordFile found = RecordFile.open(format, experiment, all);
    List<Object> part = List.of(found.geometry().step(), layout.shots());
    Function<StoredArray, SharedArray> shared =
        array ->
            arrays
                .computeIfAbsent(
                    List.of(file, array.info().name(), array.info().toString()),
                    unused -> new SharedArray(array))
                .wantedFor(part);
    return new RecordFile(
        format,
        all.stream().<StoredArray>map(shared).toList(),
        found.arrays().stream()
            .map(shared)
            .<StoredArray>map(it -> it.withSteps(found.geometry()))
            .toList(),
        found.wiring(),
        found.geometry());
  }

  /** Returns all of an experiment that may settle what a file leaves open. */
  private static List<Object> hints(Experiment experiment) {
    if (!(experiment.resolved().get("records") instanceof Map<?, ?> section)) {
      return List.of(experiment);
    }
    return List.of(
        Map.copyOf(Maps.filterKeys(section, key -> !OF_THE_RUN.contains(key))),
        experiment.storedSamples(),
        experiment.duration(),
        experiment.channels().size());
  }
}
