package org.contomo.cli.internal.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.contomo.cli.internal.terminal.TextTable;
import org.contomo.core.InvalidInputException;
import org.contomo.estimators.fit.FitResult;
import org.contomo.estimators.fit.FittedParameter;
import org.contomo.estimators.fit.ParameterFit;
import org.contomo.formats.SettingsFile;
import org.contomo.formats.internal.OutputFile;
import org.contomo.formats.records.RecordFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options {@code --fit} and {@code --save-fit}, and how a fit is shown. */
final class FitOptions {
  @Option(
      names = "--fit",
      order = 20,
      split = ",",
      paramLabel = "PATH",
      description =
          "Estimate this number of the experiment, such as control.drives.0.rate, together with"
              + " the state. Repeatable.")
  List<String> paths = new ArrayList<>();

  @Option(
      names = "--save-fit",
      order = 21,
      paramLabel = "FILE",
      description = "Write the experiment with the fitted values.")
  @Nullable Path output;

  /** Runs the fit, if one was asked for. */
  Optional<FitResult> run(Job job, Optional<RecordInput> records) {
    if (paths.isEmpty()) {
      if (output != null) {
        throw new InvalidInputException("--save-fit has nothing to save. Add --fit PATH.");
      }
      return Optional.empty();
    }
    RecordInput input =
        records.orElseThrow(
            () ->
                new InvalidInputException(
                    "--fit needs the records themselves, as effects and counts hold no parameters."
                        + " Give the experiment file and its record files."));
    if (output != null) {
      OutputFile.check(output, job.inputs());
    }
    RecordFiles files = RecordFiles.of(job.contomo().plugins());
    FitResult fit =
        ParameterFit.of(job.contomo(), input.experiment(), paths)
            .withProgress(job.progress())
            .run(experiment -> files.open(experiment, input.files()));
    job.warn(fit.warnings());
    if (input.experiment().warnings().isEmpty()) {
      job.warn(fit.experiment().warnings());
    }
    if (output != null) {
      String comment = "Fitted to " + input.files() + ": " + String.join(", ", fit.paths()) + ".";
      SettingsFile.write(output, fit.experiment().settings().orElseThrow(), comment, job.inputs());
    }
    return Optional.of(fit);
  }

  static Map<String, Object> json(FitResult fit) {
    Map<String, Object> json = new LinkedHashMap<>();
    for (FittedParameter parameter : fit.parameters()) {
      Map<String, Object> entry = new LinkedHashMap<>();
      entry.put("value", parameter.value());
      entry.put("sigma", parameter.sigma().orElse(Double.NaN));
      entry.put("start", parameter.start());
      entry.put("unit", parameter.unit());
      json.put(parameter.path(), entry);
    }
    return json;
  }

  static String text(FitResult fit) {
    TextTable table = new TextTable().row("", "fitted", "start");
    for (FittedParameter parameter : fit.parameters()) {
      table.row(
          parameter.path(),
          parameter.sigma().isEmpty()
              ? "not determined"
              : Quantities.withError(
                  parameter.value(), parameter.sigma().getAsDouble(), parameter.unit()),
          Quantities.withError(parameter.start(), 0, parameter.unit()));
    }
    return "\n" + table;
  }
}
