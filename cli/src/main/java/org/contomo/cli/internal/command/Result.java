package org.contomo.cli.internal.command;

import java.util.Map;
import java.util.function.Supplier;

/**
 * What a command found, in both its forms. The {@link Job} adds warnings and provenance.
 *
 * @param json the keys of the JSON document
 * @param text the same for a person to read
 * @param isData whether the text is for a program instead, so that nothing may be added to it
 */
record Result(Map<String, ?> json, Supplier<String> text, boolean isData) {
  Result(Map<String, ?> json, Supplier<String> text) {
    this(json, text, false);
  }

  /** Returns the result with data, such as CSV, in place of its text. */
  Result asData(Supplier<String> data) {
    return new Result(json, data, true);
  }
}
