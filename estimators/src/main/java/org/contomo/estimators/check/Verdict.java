package org.contomo.estimators.check;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Turns many tests into one p-value: the smallest, corrected for their number by Šidák's inequality
 * (J. Am. Stat. Assoc. 62, 626, 1967). That errs on the safe side where tests overlap.
 */
final class Verdict {
  /** A check fails below this p-value. It leaves room under 1% for tails that are approximate. */
  static final double LEVEL = 0.005;

  private final Map<String, Double> pValues = new LinkedHashMap<>();

  Verdict add(String name, double pValue) {
    pValues.put(name, pValue);
    return this;
  }

  Verdict add(List<TestOutcome> tests) {
    tests.forEach(test -> add(test.name(), test.pValue()));
    return this;
  }

  double pValue() {
    return corrected(pValues.values().stream().reduce(1.0, Math::min));
  }

  Map<String, Double> pValues() {
    return Collections.unmodifiableMap(pValues);
  }

  /** Returns whether a test with this p-value fails the check by itself. */
  boolean fails(double pValue) {
    return corrected(pValue) < LEVEL;
  }

  List<TestOutcome> failed(List<TestOutcome> tests) {
    return tests.stream().filter(test -> fails(test.pValue())).toList();
  }

  private double corrected(double pValue) {
    return -StrictMath.expm1(Math.max(1, pValues.size()) * StrictMath.log1p(-pValue));
  }
}
