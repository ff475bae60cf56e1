package org.contomo.cli.internal.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.records.RecordSource;
import org.contomo.estimators.calibration.Calibration;
import org.contomo.estimators.calibration.Calibrator;
import org.contomo.formats.SettingsFile;
import org.contomo.formats.records.RecordFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "Find the IQ angle, gain, offset, tau and the bin to use.",
      "Record both references with the drive off, in the same layout as the run."
    })
final class CalibrateCommand extends BaseCommand {
  @Parameters(
      index = "0",
      paramLabel = "EXPERIMENT",
      description = "The experiment; its tau may be a guess.")
  Path file = Path.of("");

  @Option(
      names = "--ground",
      required = true,
      paramLabel = "FILE",
      description = "Records of a state in which every observable is +1, such as |0>. Repeatable.")
  List<Path> ground = new ArrayList<>();

  @Option(
      names = "--excited",
      required = true,
      paramLabel = "FILE",
      description = "Records of a state in which every observable is -1, such as |1>. Repeatable.")
  List<Path> excited = new ArrayList<>();

  @Option(
      names = "--ground-set",
      paramLabel = "PATH=VALUE",
      description = "As --set, for the ground reference alone, as in records.dataset=cal/g.")
  List<String> groundSettings = new ArrayList<>();

  @Option(
      names = "--excited-set",
      paramLabel = "PATH=VALUE",
      description = "The same for the excited reference.")
  List<String> excitedSettings = new ArrayList<>();

  @Option(
      names = "--bin",
      paramLabel = "N",
      description =
          "Give tau at this bin (default: the smallest at which the noise is white enough).")
  @Nullable Integer bin;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the experiment with the results filled in.")
  @Nullable Path output;

  @Mixin Overrides overrides = new Overrides();

  @Override
  Result run(Job job) {
    Experiment experiment = job.contomo().experiment(overrides.settings(job, file));
    job.provenance().experiment(experiment);
    Calibrator calibrator = Calibrator.of(experiment);
    Calibration calibration =
        (bin == null ? calibrator : calibrator.withBin(bin))
            .run(
                open(job, experiment, ground, groundSettings),
                open(job, experiment, excited, excitedSettings));
    job.warn(calibration.warnings());
    Experiment calibrated = calibration.experiment();
    // The bin that whitens the noise may be too coarse for the drive.
    job.warn(calibrated.warnings());
    if (output != null) {
      SettingsFile.write(
          output,
          calibrated.settings().orElseThrow(),
          "Calibrated from " + ground + " (ground) and " + excited + " (excited).",
          job.inputs());
    }
    CalibrationView view = new CalibrationView(experiment, calibration, output);
    return new Result(view.json(), view::text);
  }

  private static List<RecordSource> open(
      Job job, Experiment experiment, List<Path> files, List<String> assignments) {
    Experiment reference =
        job.contomo().experiment(Overrides.apply(experiment.settings().orElseThrow(), assignments));
    List<RecordSource> sources =
        RecordFiles.of(job.contomo().plugins()).openStored(reference, files);
    files.forEach(job.provenance()::input);
    return sources;
  }
}
