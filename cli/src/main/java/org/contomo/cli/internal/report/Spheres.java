package org.contomo.cli.internal.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;

/** A row of Bloch spheres, one for each qubit, which count from 0 here. */
final class Spheres implements Figure {
  private final ObjectNode json = JsonNumbers.object().put("kind", "spheres");
  private final ArrayNode spheres = json.putArray("spheres");

  Spheres(Qubits qubits) {
    for (int qubit = 0; qubit < qubits.count(); qubit++) {
      spheres.addObject().put("title", qubits.title(qubit)).putArray("items");
    }
  }

  /** Adds a line through points, or, in a style for points, a vector from the centre. */
  void add(int qubit, String name, Style style, int colour, double[]... points) {
    item(qubit, name, style, colour, points);
  }

  /** Adds a vector with an ellipsoid around its tip. */
  void add(int qubit, String name, int colour, Ellipsoid ellipsoid) {
    item(qubit, name, Style.POINTS, colour, ellipsoid.centre())
        .set("axes", JsonNumbers.arrays(ellipsoid.axes()));
  }

  private ObjectNode item(int qubit, String name, Style style, int colour, double[]... points) {
    ObjectNode item = style.item(name, colour).set("points", JsonNumbers.arrays(points));
    spheres.get(qubit).withArrayProperty("items").add(item);
    return item;
  }

  @Override
  public boolean isEmpty() {
    return spheres.isEmpty();
  }

  @Override
  public ObjectNode json() {
    return json;
  }
}
