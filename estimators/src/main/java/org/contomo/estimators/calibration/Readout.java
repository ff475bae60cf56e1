package org.contomo.estimators.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.internal.Words;
import org.contomo.core.records.Records;
import org.contomo.estimators.Measured;
import org.contomo.estimators.internal.Statistics;

/** What the references say about one channel, before a bin is chosen. */
final class Readout {
  /** The standard errors by which the references' means must differ. */
  private static final double DISTINCT = 5;

  /** A share of the gain from which a fault is worth a warning. */
  private static final double NOTABLE = 0.03;

  final int channel;
  final Optional<Measured> angle;
  final Levels levels;
  final Noise noise;
  private final double wander;

  private Readout(int channel, Optional<Measured> angle, Signals ground, Signals excited) {
    this.channel = channel;
    this.angle = angle;
    levels = Levels.of(ground, excited);
    noise = new Noise(ground, excited, levels);
    wander = IntStream.of(2, 5, 25).mapToDouble(parts -> wander(ground, parts)).max().orElseThrow();
  }

  /** Returns the readout, unless the references give the same signal on this channel. */
  static Optional<Readout> of(List<Records> ground, List<Records> excited, int channel) {
    Optional<Measured> angle = Optional.empty();
    if (ground.size() == 2) {
      // Decay and wrong preparation shorten the line between the means, and do not turn it.
      double i = separation(ground, excited, channel, 0).value();
      double q = separation(ground, excited, channel, Math.PI / 2).value();
      double along = StrictMath.atan2(q, i);
      double across = separation(ground, excited, channel, along + Math.PI / 2).sigma();
      angle = Optional.of(new Measured(along, across / StrictMath.hypot(i, q)));
    }
    double direction = angle.map(Measured::value).orElse(0.0);
    Signals up = new Signals(ground, channel, direction);
    Signals down = new Signals(excited, channel, direction);
    Measured separation = Statistics.difference(up.level(), down.level());
    return Math.abs(separation.value()) > DISTINCT * separation.sigma()
        ? Optional.of(new Readout(channel, angle, up, down))
        : Optional.empty();
  }

  private static Measured separation(
      List<Records> ground, List<Records> excited, int channel, double angle) {
    return Statistics.difference(
        new Signals(ground, channel, angle).level(), new Signals(excited, channel, angle).level());
  }

  List<String> warnings(Experiment experiment, String where) {
    List<String> warnings = new ArrayList<>();
    if (wander > NOTABLE) {
      warnings.add(
          "The ground reference's mean signal"
              + where
              + " is not constant: it strays by "
              + percent(wander)
              + " of the gain, so this calibration is biased. Record the references with the drive"
              + " and any coupling off, and set records.start past the readout's ring-up.");
    }
    if (levels.isCorrected()) {
      warnings.add(
          "The references"
              + where
              + " are imperfect: "
              + percent(levels.excited()[0])
              + " of the ground and "
              + percent(1 - levels.excited()[1])
              + " of the excited shots start on the wrong level"
              + levels
                  .lifetime(experiment.duration())
                  .map(t1 -> ", and excited shots relax in " + experiment.formatTime(round(t1)))
                  .orElse("")
              + ". Gain, offset and tau are corrected for that."
              + (levels.decay() > NOTABLE && experiment.model().jumpOperators().isEmpty()
                  ? " The experiment has no decay: add model.t1."
                  : ""));
    } else if (levels.hiddenError() > NOTABLE) {
      warnings.add(
          "The references"
              + where
              + " are too few or too short to show decay or wrong preparation, and are taken as"
              + " perfect. Each 1% of wrong shots in one of them makes the gain 1% too small and"
              + " tau 2% too large.");
    }
    return warnings;
  }

  /** Returns the largest significant departure of a part of the ground signal from its course. */
  private double wander(Signals ground, int parts) {
    int samples = ground.samples();
    double[] whole = ground.means(0, samples);
    double expectedWhole = 0;
    for (int t = 0; t < samples; t++) {
      expectedWhole += levels.excitedAt(0, (t + 0.5) / samples) / samples;
    }
    double largest = 0;
    int length = Math.max(1, samples / parts);
    for (int from = 0; from + length <= samples; from += length) {
      double[] part = ground.means(from, from + length);
      Arrays.setAll(part, shot -> (part[shot] - whole[shot]) / levels.gain().value());
      Measured change = Statistics.mean(part);
      double expected = 2 * (expectedWhole - levels.excitedAt(0, (from + length / 2.0) / samples));
      double departure = Math.abs(change.value() - expected);
      largest = departure > 4 * change.sigma() ? Math.max(largest, departure) : largest;
    }
    return largest;
  }

  private static double round(double value) {
    return Double.parseDouble(Words.number(value, 2));
  }

  private static String percent(double share) {
    return Words.number(Math.rint(1000 * share) / 10) + "%";
  }
}
