package org.contomo.cli.internal.command;

import com.google.common.base.Suppliers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.contomo.cli.internal.report.FigureData;
import org.contomo.core.Contomo;
import org.contomo.core.Progress;
import org.contomo.core.Workers;
import org.contomo.core.engine.Engine;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.state.DensityMatrix;
import org.contomo.estimators.internal.Provenance;
import org.contomo.formats.StateFile;
import org.contomo.formats.internal.Checksums;
import org.jspecify.annotations.Nullable;

/** One run of a command: its services, and the warnings and provenance that it gathers. */
final class Job {
  private final Contomo contomo;
  private final Progress progress;
  private final Provenance provenance;
  private final UnaryOperator<String> wording;
  private final Set<String> warnings = new LinkedHashSet<>();
  private Supplier<FigureData> figures = FigureData::new;

  /** Takes the wording in which whoever started the job knows its options and inputs. */
  Job(Contomo contomo, Progress progress, List<String> arguments, UnaryOperator<String> wording) {
    this.wording = wording;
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

  /** Returns the data for the figures of the result's report. */
  FigureData figures() {
    return figures.get();
  }

  /** Notes how to gather those data, which is done only if they are asked for. */
  void drawWith(Consumer<FigureData> gather) {
    figures =
        Suppliers.memoize(
            () -> {
              FigureData data = new FigureData();
              gather.accept(data);
              return data;
            });
  }

  /** Returns text that may name options and inputs, as the user knows them. */
  String worded(String text) {
    return wording.apply(text);
  }

  private @Nullable Object wordedTree(@Nullable Object node) {
    if (node instanceof Map<?, ?> map) {
      Map<String, @Nullable Object> copy = new LinkedHashMap<>();
      map.forEach((key, value) -> copy.put(worded(String.valueOf(key)), wordedTree(value)));
      return copy;
    }
    if (node instanceof Collection<?> items) {
      return items.stream().map(this::wordedTree).toList();
    }
    return node instanceof String || node instanceof Path ? worded(node.toString()) : node;
  }

  /** Returns the whole JSON document of a result. */
  Map<String, @Nullable Object> document(Result result) {
    Map<String, @Nullable Object> document = new LinkedHashMap<>(result.json());
    List<String> all = new ArrayList<>(warnings);
    all.addAll(contomo.plugins().failures());
    document.put("warnings", all);
    document.put("provenance", provenance.document());
    document.replaceAll((key, value) -> wordedTree(value));
    return document;
  }

  /** Returns the whole text of a result. */
  String text(Result result) {
    String text = result.text().get();
    return worded(result.isData() ? text : text.stripTrailing() + "\n\n" + provenance.summary());
  }
}
