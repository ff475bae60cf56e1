package org.contomo.cli.internal.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.contomo.core.Contomo;
import org.contomo.core.Progress;
import org.contomo.core.Workers;
import org.contomo.core.engine.Engine;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.state.DensityMatrix;
import org.contomo.estimators.internal.Provenance;
import org.contomo.formats.StateFile;
import org.contomo.formats.internal.Checksums;

/** One run of a command: its services, and the warnings and provenance that it gathers. */
final class Job {
  private final Contomo contomo;
  private final Progress progress;
  private final Provenance provenance;
  private final Set<String> warnings = new LinkedHashSet<>();

  Job(Contomo contomo, Progress progress, List<String> arguments) {
    this.contomo = contomo;
    this.progress = progress;
    this.provenance = new Provenance(contomo, Checksums::sha256);
    provenance.put("command", List.copyOf(arguments));
  }

  Contomo contomo() {
    return contomo;
  }

  Workers workers() {
    return contomo.workers();
  }

  Progress progress() {
    return progress;
  }

  /** Returns the engine, reporting to the progress bar. */
  Engine engine() {
    return contomo.engine().withProgress(progress);
  }

  Provenance provenance() {
    return provenance;
  }

  /** Returns the files read so far, which no output may replace. */
  List<Path> inputs() {
    return provenance.inputs();
  }

  /** Reads a state as the user gave it, and notes its file if it has one. */
  DensityMatrix state(String text, int qubits) {
    DensityMatrix state = StateFile.read(text, qubits, Path.of(""));
    StateFile.file(text, Path.of("")).ifPresent(provenance::input);
    return state;
  }

  /** Notes the experiment for the provenance, with its files, plugins and warnings. */
  void use(Experiment experiment) {
    provenance.experiment(experiment);
    provenance.cutoffs(experiment);
    warn(experiment.warnings());
  }

  void warn(Collection<String> messages) {
    warnings.addAll(messages);
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Returns the whole JSON document of a result. */
  Map<String, Object> document(Result result) {
    Map<String, Object> document = new LinkedHashMap<>(result.json());
    List<String> all = new ArrayList<>(warnings);
    all.addAll(contomo.plugins().failures());
    document.put("warnings", all);
    document.put("provenance", provenance.document());
    return document;
  }

  /** Returns the whole text of a result. */
  String text(Result result) {
    String text = result.text().get();
    return result.isData() ? text : text.stripTrailing() + "\n\n" + provenance.summary();
  }
}
