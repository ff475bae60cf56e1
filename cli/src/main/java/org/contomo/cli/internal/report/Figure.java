package org.contomo.cli.internal.report;

import com.fasterxml.jackson.databind.node.ObjectNode;

/** A drawing on the page. */
interface Figure {
  /** Returns what the page's script draws it from. */
  ObjectNode json();

  /** Returns whether there is nothing to draw, in which case the page leaves the figure out. */
  boolean isEmpty();
}
