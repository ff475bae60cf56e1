package org.contomo.controls.design;

import java.util.Arrays;
import java.util.stream.Stream;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.experiment.Stepping;

/**
 * The fastest drives that an experiment's samples can follow. Past them the model measures in
 * flashes, which a search would exploit and no digitiser does.
 */
final class Resolution {
  /** No search goes past this many radians in a sample. */
  private static final double MOST_TURN = 0.5;

  /** If even this is too fast, the cause lies elsewhere, and the experiment's warning says so. */
  private static final double LEAST_TURN = 0.1;

  private static final int HALVINGS = 12;

  private Resolution() {}

  /** Returns the rate itself, or else the highest at which dt is not too coarse. */
  static double limit(Experiment experiment, double rate) {
    if (experiment.stepping() == Stepping.EXACT) {
      return rate;
    }
    double high = Math.min(rate, MOST_TURN / experiment.dt());
    double low = Math.min(high, LEAST_TURN / experiment.dt());
    int unavoidable = warnings(experiment, 0);
    if (warnings(experiment, high) == unavoidable) {
      return high;
    }
    for (int i = 0; i < HALVINGS; i++) {
      double middle = (low + high) / 2;
      if (warnings(experiment, middle) == unavoidable) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Returns the most warnings that drives at a rate about any one coordinate axis bring. */
  private static int warnings(Experiment experiment, double rate) {
    return Stream.of(0, 1, 2, 3, 4, 5)
        .mapToInt(
            axis -> {
              double[][] drives = new double[experiment.qubits()][3];
              Arrays.stream(drives).forEach(drive -> drive[axis % 3] = axis < 3 ? rate : -rate);
              return experiment.withControl(new Schedule(experiment, drives)).warnings().size();
            })
        .max()
        .orElseThrow();
  }
}
