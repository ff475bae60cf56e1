package org.contomo.cli.internal.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Numbers drawn in one style. NaN leaves a gap. */
final class Series {
  private final ObjectNode json;
  private final double[] heights;

  Series(String name, Style style, int colour, double[] heights) {
    this(style.item(name, colour), heights);
  }

  private Series(ObjectNode json, double[] heights) {
    this.json = json.set("y", JsonNumbers.array(heights));
    this.heights = heights;
  }

  /** Returns stripes behind the names that are among {@code shaded}. */
  static Series shade(String name, List<String> names, List<String> shaded) {
    double[] flags = names.stream().mapToDouble(n -> shaded.contains(n) ? 1 : Double.NaN).toArray();
    return new Series(name, Style.SHADE, Style.GREY, flags);
  }

  /** Sets the places along a numeric x axis. */
  Series at(double[] places) {
    json.set("x", JsonNumbers.array(places));
    return this;
  }

  /** Sets the ends of error bars, or of a band. */
  Series between(double[] low, double[] high) {
    json.set("low", JsonNumbers.array(low));
    json.set("high", JsonNumbers.array(high));
    return this;
  }

  Series plusMinus(double[] errors) {
    return between(shifted(errors, -1), shifted(errors, 1));
  }

  /** Returns the part of a series over names from one index up to another, padded with gaps. */
  Series slice(int from, int to) {
    Series part = new Series(json.deepCopy(), slice(heights, from, to));
    return json.has("low")
        ? part.between(
            slice(JsonNumbers.numbers(json.path("low")), from, to),
            slice(JsonNumbers.numbers(json.path("high")), from, to))
        : part;
  }

  private static double[] slice(double[] values, int from, int to) {
    return IntStream.range(from, to)
        .mapToDouble(i -> i < values.length ? values[i] : Double.NaN)
        .toArray();
  }

  double[] heights() {
    return heights;
  }

  ObjectNode json() {
    return json;
  }

  private double[] shifted(double[] errors, int sign) {
    double[] ends = new double[heights.length];
    Arrays.setAll(ends, i -> heights[i] + sign * errors[i]);
    return ends;
  }
}
