package org.contomo.cli.internal.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;

/** Square matrices over the same names, as coloured cells on one scale. */
final class MatrixFigure implements Figure {
  private final ObjectNode json = JsonNumbers.object().put("kind", "matrices");
  private final ArrayNode panels = json.putArray("panels");
  private final int columns;
  private double largest;

  MatrixFigure(List<String> names, int columns) {
    this.columns = columns;
    names.forEach(json.putArray("names")::add);
  }

  /** Adds a matrix, unless it is missing. */
  MatrixFigure add(String title, double[][] values) {
    if (values.length > 0) {
      panels.addObject().put("title", title).set("values", JsonNumbers.arrays(values));
      largest =
          Arrays.stream(values)
              .flatMapToDouble(Arrays::stream)
              .map(Math::abs)
              .reduce(largest, Math::max);
    }
    return this;
  }

  @Override
  public boolean isEmpty() {
    return panels.isEmpty();
  }

  @Override
  public ObjectNode json() {
    return json.put("columns", Math.min(columns, panels.size()))
        .put("limit", largest > 0 ? largest : 1);
  }
}
