package org.contomo.cli.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Cuts long series down to what a figure can show. */
final class Decimation {
  private Decimation() {}

  /** Returns how many neighbours must be taken together to leave at most so many points. */
  static int group(int length, int most) {
    return Math.max(1, (length + most - 1) / most);
  }

  /** Returns the means of groups of neighbours, the last of which may be short. */
  static double[] means(double[] values, int group) {
    return IntStream.range(0, (values.length + group - 1) / group)
        .mapToDouble(
            i ->
                Arrays.stream(values, i * group, Math.min(values.length, (i + 1) * group))
                    .average()
                    .orElseThrow())
        .toArray();
  }

  /** Returns the indices of the two ends and of each group's extremes, so that no peak is lost. */
  static int[] extremes(double[] values, int groups) {
    int group = group(values.length, groups);
    IntStream.Builder kept = IntStream.builder().add(0).add(values.length - 1);
    for (int from = 0; from < values.length; from += group) {
      int least = from;
      int most = from;
      for (int i = from; i < Math.min(values.length, from + group); i++) {
        least = values[i] < values[least] ? i : least;
        most = values[i] > values[most] ? i : most;
      }
      kept.add(least).add(most);
    }
    return kept.build().distinct().sorted().toArray();
  }

  /** Returns at most so many indices, evenly spaced, with the first and the last among them. */
  static int[] evenly(int length, int most) {
    return length <= most
        ? IntStream.range(0, length).toArray()
        : IntStream.range(0, most)
            .map(i -> (int) Math.round(i * (length - 1.0) / Math.max(1, most - 1)))
            .toArray();
  }

  static <T> List<T> evenly(List<T> items, int most) {
    return Arrays.stream(evenly(items.size(), most)).mapToObj(items::get).toList();
  }

  static double[] pick(double[] values, int[] indices) {
    return Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
  }
}
