package org.contomo.cli.internal.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;

/** How numbers are drawn. */
enum Style {
  LINE,
  DASHED,
  /** Points with a line through them. */
  JOINED,
  POINTS,
  /** Hollow points. */
  OPEN,
  /** Hollow diamonds, for what the other series are compared with. */
  MARK,
  BARS,
  /** The area between the ends of the ranges. */
  BAND,
  /** The inside of a closed curve. */
  REGION,
  /** A stripe of the panel's height behind each name that has a number. */
  SHADE;

  /** The colour of targets and models. Colours from 0 up are those of the palette. */
  static final int INK = -1;

  /** The colour of what stands in the background. */
  static final int GREY = -2;

  /** Starts an item of a figure. Items of one name share an entry in the legend. */
  ObjectNode item(String name, int colour) {
    ObjectNode item = JsonNumbers.object().put("style", name().toLowerCase(Locale.ROOT));
    item.put("colour", colour);
    return name.isEmpty() ? item : item.put("name", name);
  }
}
