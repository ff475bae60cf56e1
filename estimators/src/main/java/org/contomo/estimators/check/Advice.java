package org.contomo.estimators.check;

import java.util.List;
import java.util.stream.Stream;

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

  Advice followedBy(Advice more) {
    List<String> both = Stream.concat(suspects.stream(), more.suspects.stream()).toList();
    return new Advice(text + more.text, both);
  }
}
