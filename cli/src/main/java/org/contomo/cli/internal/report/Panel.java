package org.contomo.cli.internal.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** One pair of axes and the series on it. */
final class Panel {
  /** The ratio of the largest to the least number above which a logarithmic axis reads better. */
  static final double WIDE_RANGE = 30;

  private final ObjectNode json = JsonNumbers.object();
  private final ObjectNode x = json.putObject("x");
  private final ObjectNode y = json.putObject("y");
  private final ArrayNode series = json.putArray("series");

  /** Creates a panel that is so many pixels high, or square for 0. */
  Panel(String title, String xLabel, String yLabel, int height) {
    json.put("title", title).put("height", height);
    x.put("label", xLabel);
    y.put("label", yLabel);
  }

  /** Puts names along x. Series then have one number for each name, and no places. */
  Panel names(List<String> names) {
    names.forEach(x.putArray("names")::add);
    return this;
  }

  Panel includeX(double... values) {
    x.set("include", JsonNumbers.array(values));
    return this;
  }

  Panel includeY(double... values) {
    y.set("include", JsonNumbers.array(values));
    return this;
  }

  /** Draws level lines across the panel. */
  Panel rules(double... values) {
    y.set("rules", JsonNumbers.array(values));
    return this;
  }

  Panel logX() {
    x.put("log", true);
    return this;
  }

  Panel logY() {
    y.put("log", true);
    return this;
  }

  /** Returns whether the finite numbers are all positive and differ by more than a factor. */
  static boolean spans(double[] values, double factor) {
    DoubleSummaryStatistics range =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    return range.getMin() > 0 && range.getMax() > factor * range.getMin();
  }

  /** Adds a series, unless it has no finite number. */
  Panel add(Series added) {
    if (Arrays.stream(added.heights()).anyMatch(Double::isFinite)) {
      series.add(added.json());
    }
    return this;
  }

  /** Returns the heights of all the series that have any. */
  double[] heights() {
    return series
        .valueStream()
        .filter(s -> !s.path("style").asText().equals("shade"))
        .flatMapToDouble(s -> Arrays.stream(JsonNumbers.numbers(s.path("y"))))
        .toArray();
  }

  boolean isEmpty() {
    return series.isEmpty();
  }

  ObjectNode json() {
    return json;
  }
}
