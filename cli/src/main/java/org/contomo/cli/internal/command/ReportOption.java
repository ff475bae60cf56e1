package org.contomo.cli.internal.command;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.contomo.cli.internal.report.FigureData;
import org.contomo.cli.internal.report.Pages;
import org.contomo.core.InvalidInputException;
import org.contomo.formats.internal.OutputFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option {@code --report}. */
final class ReportOption {
  @Option(
      names = "--report",
      order = 85,
      paramLabel = "FILE.html",
      description = "Also write the result as one web page with figures.")
  @Nullable Path file;

  /**
   * Refuses a target that could not be written. Call it once the job knows its inputs, and before
   * the long work.
   */
  void check(Job job) {
    check(job, List.of());
  }

  /** Does the same, and refuses a target that is one of the command's other outputs. */
  void check(Job job, List<Path> outputs) {
    if (file == null) {
      return;
    }
    // With its name forgotten, --report would take the first record file of a list for its own.
    if (!file.toString().matches("(?is).*\\.html?")) {
      throw new InvalidInputException(
          "--report " + file + ": a report is a web page. Give a name that ends in .html.");
    }
    for (Path output : outputs) {
      if (output.toAbsolutePath().normalize().equals(file.toAbsolutePath().normalize())) {
        throw new InvalidInputException(
            "--report " + file + ": the command writes that file already. Give another name.");
      }
    }
    OutputFile.check(file, job.inputs());
  }

  /** Writes the report if one was asked for, and returns the result with a line that says so. */
  Result write(Job job, Result result) {
    return write(job, result, figures -> {});
  }

  /** Does the same, with data for more figures, which is gathered only if it is needed. */
  Result write(Job job, Result result, Consumer<FigureData> gather) {
    job.drawWith(gather);
    Path target = file;
    if (target == null) {
      return result;
    }
    OutputFile.writeText(target, job.inputs(), Pages.html(job.document(result), job.figures()));
    return new Result(
        result.json(),
        () -> result.text().get().stripTrailing() + "\n\nWrote the report " + target);
  }
}
