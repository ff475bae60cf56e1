package org.contomo.formats.records;

import java.util.stream.IntStream;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.records.RecordLayout;
import org.contomo.core.records.Threshold;

/**
 * The stored samples of a shot that are read.
 *
 * @param start the first one that is used, counted from the first that is stored
 * @param samples how many are used
 * @param past how many before them are read too, for a filter's memory
 */
record Excerpt(int start, int samples, int past) {
  /** Returns an experiment's record alone. */
  static Excerpt of(Experiment experiment) {
    return new Excerpt(experiment.layout().start().orElse(0), experiment.storedSamples(), 0);
  }

  static Excerpt of(Threshold.Window window) {
    return new Excerpt(window.start(), window.length(), 0);
  }

  /** Returns an experiment's record, with as much of the past that whitening needs as is stored. */
  static Excerpt withPast(Experiment experiment) {
    RecordLayout layout = experiment.layout();
    int start = layout.start().orElse(0);
    int needed =
        IntStream.range(0, experiment.channels().size())
            .map(channel -> layout.whiten(channel).size())
            .max()
            .orElseThrow();
    return new Excerpt(start, experiment.storedSamples(), Math.min(start, needed));
  }

  /** Returns the first stored sample that is read. */
  int first() {
    return start - past;
  }

  /** Returns how many are read. */
  int length() {
    return past + samples;
  }

  /** Returns the first stored sample past those that are used. */
  long stop() {
    return (long) start + samples;
  }
}
