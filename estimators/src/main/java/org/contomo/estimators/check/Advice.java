package org.contomo.estimators.check;

import java.util.List;

/**
 * What looks wrong and what to do about it.
 *
 * @param text whole sentences
 * @param suspects see {@link CheckResult#suspects}
 */
record Advice(String text, List<String> suspects) {
  static Advice of(String text, String... suspects) {
    return new Advice(text, List.of(suspects));
  }

  Advice followedBy(String more) {
    return new Advice(text + more, suspects);
  }
}
