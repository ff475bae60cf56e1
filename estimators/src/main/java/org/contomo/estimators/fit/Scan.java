package org.contomo.estimators.fit;

import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;
import com.google.common.collect.TreeRangeSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.contomo.core.state.DensityMatrix;

/**
 * The log-likelihood along one rate, on a grid and at the tops of its highest lobes.
 *
 * @param spacing that of the grid
 * @param readings in the order of the rate on the grid, and then the tops
 * @param skipped the part of the window that there was no time for
 */
record Scan(double spacing, List<Reading> readings, RangeSet<Double> skipped) {
  /** The grid misses a lobe's top by up to 1 − cos ½ of its amplitude: 6% of a scan's swing. */
  private static final double GRID_LOSS = 0.1;

  /** A value is ruled out once it is this far below the best: 4.9 sigma. */
  static final double RULED_OUT = 12;

  /** The lobes whose tops are looked for. Where more compete, the fit is in doubt anyway. */
  private static final int MOST_TOPS = 10;

  /** The log-likelihood at one value, and the best state there. */
  record Reading(double value, double logLikelihood, DensityMatrix state) {
    /** Leaves out the point's experiments, of which a long scan would keep too many. */
    static Reading of(Point point, int rate) {
      return new Reading(point.values()[rate], point.logLikelihood(), point.state());
    }
  }

  /**
   * Scans a window.
   *
   * @param centre the value around which to scan if the window holds more than {@code most} points
   * @param profile the reading at a value, unless the value is refused
   */
  static Scan of(
      RangeSet<Double> window,
      double spacing,
      double centre,
      int most,
      DoubleFunction<Optional<Reading>> profile) {
    List<Double> grid = new ArrayList<>();
    for (Range<Double> part : window.asRanges()) {
      LongStream.rangeClosed(
              (long) Math.ceil((part.lowerEndpoint() - centre) / spacing),
              (long) Math.floor((part.upperEndpoint() - centre) / spacing))
          .forEach(k -> grid.add(centre + k * spacing));
    }
    grid.sort(Comparator.comparingDouble(value -> Math.abs(value - centre)));
    RangeSet<Double> skipped = TreeRangeSet.create();
    if (grid.size() > most) {
      double reach = Math.abs(grid.get(most) - centre);
      skipped.addAll(window);
      skipped.remove(Range.open(centre - reach, centre + reach));
    }
    List<Reading> readings = new ArrayList<>();
    grid.stream()
        .limit(most)
        .sorted()
        .forEach(value -> profile.apply(value).ifPresent(readings::add));
    for (double top : new Scan(spacing, readings, skipped).tops()) {
      profile.apply(top).ifPresent(readings::add);
    }
    return new Scan(spacing, List.copyOf(readings), skipped);
  }

  /** Returns the values that this scan does not rule out. */
  RangeSet<Double> open() {
    RangeSet<Double> open = TreeRangeSet.create(skipped);
    double least = least();
    readings.stream()
        .filter(reading -> reading.logLikelihood >= least)
        .forEach(
            reading -> open.add(Range.closed(reading.value - spacing, reading.value + spacing)));
    return open;
  }

  /** Returns the vertices of parabolas through the grid's highest maxima and their neighbours. */
  private double[] tops() {
    double least = least();
    return IntStream.range(1, readings.size() - 1)
        .filter(k -> readings.get(k + 1).value - readings.get(k - 1).value < 2.5 * spacing)
        .filter(k -> height(k) >= least && height(k) > height(k - 1) && height(k) >= height(k + 1))
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -height(k)))
        .limit(MOST_TOPS)
        .mapToDouble(
            k -> {
              double left = height(k) - height(k - 1);
              double right = height(k) - height(k + 1);
              return readings.get(k).value + spacing * (left - right) / (2 * (left + right));
            })
        .toArray();
  }

  private double height(int k) {
    return readings.get(k).logLikelihood;
  }

  private double least() {
    double[] heights = readings.stream().mapToDouble(Reading::logLikelihood).sorted().toArray();
    if (heights.length == 0) {
      return 0;
    }
    double best = heights[heights.length - 1];
    return best - RULED_OUT - GRID_LOSS * (best - heights[0]);
  }
}
