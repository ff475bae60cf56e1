package org.contomo.cli.internal.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import org.contomo.core.InvalidInputException;

/** Chooses the report for a command's JSON document. */
public final class Pages {
  private Pages() {}

  /**
   * Returns the page of a document, which is a tree of maps, lists, arrays and single values.
   *
   * @throws InvalidInputException if it is not the result of a command that has a report
   */
  public static String html(Map<?, ?> tree, FigureData figures) {
    ObjectNode document = (ObjectNode) JsonNumbers.of(tree);
    document.set("figures", JsonNumbers.of(figures.tree()));
    return page(document).html();
  }

  private static Page page(ObjectNode document) {
    if (document.has("rows")) {
      return StudyPage.of(document);
    } else if (document.has("before") && document.has("after")) {
      return DesignPage.of(document);
    } else if (document.has("groundShots") && document.has("channels")) {
      return CalibrationPage.of(document);
    } else if (document.has("fisher")) {
      return AnalysisPage.of(document);
    } else if (document.has("times") && document.has("pauli")) {
      return TrajectoryFigures.page(document);
    } else if (document.has("estimator") && document.has("pauli")) {
      return EstimatePage.of(document);
    }
    throw new InvalidInputException(
        "this is not a result that has a report. Give what estimate, calibrate, filter, analyze,"
            + " design or study prints with --json.");
  }
}
