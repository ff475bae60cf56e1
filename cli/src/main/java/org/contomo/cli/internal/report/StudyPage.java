package org.contomo.cli.internal.report;

import static org.contomo.cli.internal.report.Curves.Measure.NOTHING;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.contomo.cli.internal.report.Curves.Measure;
import org.contomo.cli.internal.report.StudyResults.Axis;
import org.contomo.cli.internal.report.StudyResults.Point;

/** The report of {@code study}. */
final class StudyPage {
  private static final int SIDE_BY_SIDE = 6;
  private static final int COMPONENT_PANELS = 15;
  private static final String FIDELITY = "mean root fidelity";
  private static final String FISHER = "information a shot";
  private static final String FISHER_CAPTION = "The diagonal of the exact Fisher matrix.";

  private final StudyResults study;
  private final Page page;
  private final String pooled;

  private StudyPage(JsonNode document) {
    study = new StudyResults(document);
    page = new Page(document, "Study", JsonNumbers.text(document.path("title")));
    pooled = study.states.size() > 1 ? " Taken over the " + study.states.size() + " states." : "";
  }

  static Page of(JsonNode document) {
    StudyPage report = new StudyPage(document);
    report.facts();
    report.totals();
    report.states();
    report.components();
    report.table();
    return report.page;
  }

  private void facts() {
    page.fact("estimators", String.join(", ", study.estimators));
    page.fact("states", String.valueOf(study.states.size()));
    page.fact(
        "sweep points", study.axes.isEmpty() ? "" : String.valueOf(study.sweepPoints().size()));
    for (String key : study.estimators.isEmpty() ? List.of("shots") : List.of("shots", "repeats")) {
      List<String> values =
          study.points.stream()
              .map(p -> JsonNumbers.text(p.rows().get(0).path(key)))
              .distinct()
              .toList();
      page.fact(key, values.size() == 1 ? values.get(0) : "");
    }
    if (study.axes.isEmpty()) {
      for (Point point : study.points) {
        page.fact(FIDELITY + ", " + point.estimator(), fidelity(point.summary()));
      }
    }
  }

  private void totals() {
    for (int i = 0; i < study.axes.size(); i++) {
      Axis axis = study.axes.get(i);
      if (i > 0 && (!axis.isNumeric() || axis.values().size() < 3)) {
        continue;
      }
      String suffix = i == 0 ? "" : "-" + (i + 1);
      Curves sweep = new Curves(study.points, study.axes, axis);
      sweep.addCurves(
          page,
          "fidelity" + suffix,
          "Fidelity",
          "Bars are one standard error." + pooled,
          new Measure(
              FIDELITY,
              p -> p.number("meanRootFidelity"),
              p -> p.number("meanRootFidelityError"),
              NOTHING));
      String total = "The root of the squared errors, summed over the components. ";
      String gaps = ", which is left out where it is infinite or off the scale." + pooled;
      if (study.estimators.isEmpty()) {
        sweep.addCurves(
            page,
            "error" + suffix,
            "Least error",
            total + "This is the Cramér–Rao figure" + gaps,
            new Measure(
                "total Cramér–Rao error", p -> p.number("totalCramerRao"), NOTHING, NOTHING));
      } else {
        sweep.addCurves(
            page,
            "error" + suffix,
            "Error",
            total + boundsAre(axis.isNumeric()) + gaps,
            new Measure(
                "total RMS error",
                p -> p.number("totalRmse"),
                NOTHING,
                p -> p.number("totalCramerRao")));
      }
    }
  }

  private static String boundsAre(boolean dashed) {
    return (dashed ? "Dashed lines" : "Diamonds") + " are the Cramér–Rao figure";
  }

  private void states() {
    if (study.states.size() > 1) {
      sideBySide(
          "states",
          "Fidelity by state",
          "Bars are one standard error.",
          study.states,
          FIDELITY,
          study.points,
          panel -> {},
          (point, colour) ->
              List.of(
                  new Series(name(point), Style.POINTS, colour, byState(point, "meanRootFidelity"))
                      .plusMinus(byState(point, "meanRootFidelityError"))));
    }
  }

  private double[] byState(Point point, String key) {
    Map<String, List<JsonNode>> rows =
        StudyResults.grouped(point.rows(), row -> JsonNumbers.text(row.path("state")));
    return study.states.stream()
        .map(state -> rows.getOrDefault(state, List.of()))
        .mapToDouble(
            found -> found.isEmpty() ? Double.NaN : JsonNumbers.number(found.get(0).path(key)))
        .toArray();
  }

  private void components() {
    List<String> labels = study.labels;
    boolean estimated = !study.estimators.isEmpty();
    String heading = estimated ? "Error of each component" : "Least error of each component";
    String key = estimated ? "rmse" : "cramerRao";
    String yLabel = estimated ? "RMS error" : "Cramér–Rao error";
    boolean curves =
        !study.axes.isEmpty() && study.axes.get(0).isNumeric() && labels.size() <= COMPONENT_PANELS;
    String caption =
        (estimated ? boundsAre(curves) + ". " : "")
            + "A Cramér–Rao figure that is infinite or off the scale is left out."
            + pooled;
    if (curves) {
      new Curves(study.points, study.axes, study.axes.get(0))
          .addByComponent(
              page,
              "component-error",
              heading,
              caption,
              labels,
              label ->
                  new Measure(
                      yLabel,
                      p -> p.rms(key, label),
                      NOTHING,
                      estimated ? p -> p.rms("cramerRao", label) : NOTHING));
      new Curves(study.sweepPoints(), study.axes, study.axes.get(0))
          .addByComponent(
              page,
              "fisher",
              "Fisher information",
              FISHER_CAPTION + pooled,
              labels,
              label -> new Measure(FISHER, p -> p.mean("fisher", label), NOTHING, NOTHING));
    } else {
      sideBySide(
          "component-error",
          heading,
          caption,
          labels,
          yLabel,
          study.points,
          panel -> panel.includeY(0),
          (point, colour) -> {
            Series error = new Series(name(point), Style.POINTS, colour, rms(point, key));
            return estimated
                ? List.of(
                    error, new Series(name(point), Style.MARK, colour, rms(point, "cramerRao")))
                : List.of(error);
          });
      sideBySide(
          "fisher",
          "Fisher information by component",
          FISHER_CAPTION + pooled,
          labels,
          FISHER,
          study.sweepPoints(),
          panel -> panel.includeY(0),
          (point, colour) ->
              List.of(
                  new Series(
                      StudyResults.name(point, false, study.axes),
                      Style.BARS,
                      colour,
                      means(point, "fisher"))));
    }
    sideBySide(
        "bias",
        "Bias",
        "The mean of estimate minus truth." + pooled,
        labels,
        "bias",
        study.points,
        panel -> panel.rules(0).includeY(0),
        (point, colour) ->
            List.of(new Series(name(point), Style.POINTS, colour, means(point, "bias"))));
    sideBySide(
        "coverage",
        "Coverage of the 95% intervals",
        "How often the interval held the truth, among the repeats that gave one." + pooled,
        labels,
        "coverage",
        study.points,
        panel -> panel.rules(0.95).includeY(0.9, 1),
        (point, colour) ->
            List.of(new Series(name(point), Style.POINTS, colour, means(point, "coverage95"))));
  }

  private double[] means(Point point, String key) {
    return study.labels.stream().mapToDouble(label -> point.mean(key, label)).toArray();
  }

  private double[] rms(Point point, String key) {
    return study.labels.stream().mapToDouble(label -> point.rms(key, label)).toArray();
  }

  private String name(Point point) {
    return StudyResults.name(point, !point.estimator().isEmpty(), study.axes);
  }

  /** Adds a figure over names, with every estimator at as many sweep points as fit beside them. */
  private void sideBySide(
      String id,
      String heading,
      String caption,
      List<String> names,
      String yLabel,
      List<Point> points,
      Consumer<Panel> setUp,
      BiFunction<Point, Integer, List<Series>> seriesOf) {
    List<List<Point>> bySweepPoint =
        List.copyOf(StudyResults.grouped(points, p -> p.summary().path("parameters")).values());
    int most = Math.max(1, SIDE_BY_SIDE * bySweepPoint.size() / Math.max(1, points.size()));
    List<Point> shown =
        Decimation.evenly(bySweepPoint, most).stream().flatMap(List::stream).toList();
    List<Series> series = new ArrayList<>();
    for (int i = 0; i < shown.size(); i++) {
      series.addAll(seriesOf.apply(shown.get(i), i));
    }
    page.figure(
        id,
        heading,
        caption + Curves.omitted(shown.size(), points.size()),
        Panels.overNames(names, yLabel, series, setUp));
  }

  private void table() {
    boolean estimated = !study.estimators.isEmpty();
    List<String> header = new ArrayList<>(study.axes.stream().map(Axis::name).toList());
    header.add("state");
    if (estimated) {
      header.addAll(List.of("estimator", FIDELITY, "trace distance", "total RMS error", "seconds"));
    }
    header.add("total Cramér–Rao");
    List<List<String>> rows = new ArrayList<>();
    for (Point point : study.points) {
      for (JsonNode row : point.rows()) {
        List<String> cells =
            new ArrayList<>(study.axes.stream().map(axis -> axis.valueOf(row)).toList());
        cells.add(JsonNumbers.text(row.path("state")));
        if (estimated) {
          cells.addAll(
              List.of(
                  point.estimator(),
                  fidelity(row),
                  JsonNumbers.digits(row.path("meanTraceDistance"), 3),
                  JsonNumbers.digits(row.path("totalRmse"), 3),
                  JsonNumbers.digits(row.path("seconds"), 2)));
        }
        cells.add(JsonNumbers.digits(row.path("totalCramerRao"), 3));
        rows.add(cells);
      }
    }
    page.table("Results", "", header, rows);
  }

  private static String fidelity(JsonNode row) {
    return JsonNumbers.plusMinus(
        JsonNumbers.number(row.path("meanRootFidelity")),
        JsonNumbers.number(row.path("meanRootFidelityError")));
  }
}
