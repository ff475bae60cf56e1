package org.contomo.formats.records;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.contomo.core.InvalidInputException;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.records.RecordLayout;
import org.contomo.core.records.Threshold;

/** What a simulated file holds beside its records: heralds that every shot passes. */
final class Markers {
  private static final int BLOCK = 1 << 12;

  private final Experiment experiment;
  private final List<Threshold> inTrace = new ArrayList<>();
  private final List<Threshold> inArrays = new ArrayList<>();

  Markers(Experiment experiment) {
    this.experiment = experiment;
    for (Threshold herald : new Heralds(experiment).thresholds()) {
      boolean own = herald.datasets().isEmpty() && herald.angle().isEmpty();
      boolean plain =
          herald.datasets().size() == 1 && herald.window().isEmpty() && herald.channel().isEmpty();
      if (!own && !plain) {
        throw new InvalidInputException(
            herald.path()
                + " cannot be simulated: only an array of one real number a shot can, or a window"
                + " of the records' own trace at their angle. Set records.keep to [] for the"
                + " simulated file.");
      }
      (own ? inTrace : inArrays).add(herald);
    }
  }

  /** Returns how many stored samples a trace needs to hold every window. */
  int traceLength() {
    return inTrace.stream().mapToInt(t -> t.window().orElseThrow().stop()).max().orElse(0);
  }

  /** Sets the windows of a channel's trace, which is in the units of samples. */
  void mark(double[] trace, int channel, Conversion conversion) {
    for (Threshold herald : inTrace) {
      if (ShotValues.ownChannel(herald, experiment) == channel) {
        Threshold.Window window = herald.window().orElseThrow();
        double value = passing(herald, Math.abs(conversion.gain()));
        Arrays.fill(trace, window.start(), window.stop(), conversion.sample(value));
      }
    }
  }

  /** Returns the arrays that follow those of the records. */
  List<ArrayInfo> arrays(long shots, String type) {
    RecordLayout layout = experiment.layout();
    long[] shape =
        ShotArrays.axes(layout, false, false).stream()
            .mapToLong(axis -> axis == Axis.SHOT ? shots : layout.step().orElse(0) + 1L)
            .toArray();
    return inArrays.stream()
        .map(t -> ArrayInfo.of(RecordFile.withoutRoot(t.datasets().get(0)), type, shape))
        .toList();
  }

  /** Writes the numbers of those arrays. */
  void write(RecordFormat.Writer writer, long shots) throws IOException {
    double[] block = new double[BLOCK];
    for (Threshold herald : inArrays) {
      Arrays.fill(block, passing(herald, 1));
      for (long left = shots * (experiment.layout().step().orElse(0) + 1L);
          left > 0;
          left -= BLOCK) {
        writer.write(block, 0, (int) Math.min(left, BLOCK));
      }
    }
  }

  /** Returns a number that passes, by a margin that rounding cannot undo. */
  private static double passing(Threshold threshold, double margin) {
    double above = threshold.above();
    double below = threshold.below();
    if (Double.isFinite(above) && Double.isFinite(below)) {
      return (above + below) / 2;
    }
    return Double.isFinite(above)
        ? above + Math.max(margin, Math.abs(above))
        : below - Math.max(margin, Math.abs(below));
  }
}
