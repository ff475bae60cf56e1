package org.contomo.cli.internal.command;

import java.nio.file.Path;
import java.util.List;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.records.RecordSource;
import org.contomo.formats.records.RecordFiles;

/** An experiment with its record files, opened. */
record RecordInput(Experiment experiment, List<Path> files, RecordSource source) {
  static RecordInput open(Job job, Overrides overrides, Path experimentFile, List<Path> files) {
    Experiment experiment = overrides.experiment(job, experimentFile);
    RecordSource source = RecordFiles.of(job.contomo().plugins()).open(experiment, files);
    files.forEach(job.provenance()::input);
    return new RecordInput(experiment, List.copyOf(files), source);
  }
}
