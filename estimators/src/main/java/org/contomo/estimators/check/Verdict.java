package org.contomo.estimators.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.contomo.estimators.check.Statistic.Kind;

/** Turns many tests into one p-value, and those that failed into a diagnosis. */
final class Verdict {
  /** Tests that correlate this well are one test. */
  private static final double SAME = 0.97;

  /** The strength that a second fault must keep once the first is allowed for. */
  private static final double SEPARATE = 4.5;

  /** A fault this many times weaker than the worst may be a side effect of it. */
  private static final double OVERSHADOWED = 8;

  /** Below this p-value a fault may be too large for a score to recognise it. */
  private static final double GROSS = 1e-12;

  private static final int MAX_FINDINGS = 3;

  private final List<Evidence> tests = new ArrayList<>();
  private final Glitch glitch;

  Verdict(List<Evidence> all, Glitch glitch) {
    this.glitch = glitch;
    // Of two that are one, the first stays, unless only the second has seen all the shots.
    for (Evidence test :
        all.stream().sorted(Comparator.comparingInt(t -> -t.statistic.values().length)).toList()) {
      if (tests.stream().allMatch(kept -> Math.abs(kept.correlation(test)) < SAME)) {
        tests.add(test);
      }
    }
  }

  /** Returns the smallest p-value, corrected for the number of tests by Šidák's inequality. */
  double pValue() {
    return corrected(
        tests.stream().mapToDouble(test -> test.pValue).reduce(glitch.pValue(), Math::min));
  }

  Map<String, Double> pValues() {
    Map<String, Double> values = new LinkedHashMap<>();
    tests.forEach(test -> values.put(test.statistic.name(), test.pValue));
    values.put("largest sample", glitch.pValue());
    return Collections.unmodifiableMap(values);
  }

  /** Returns what looks wrong, the worst first; nothing if the check passed. */
  List<String> findings() {
    List<Evidence> failed =
        tests.stream()
            .filter(test -> corrected(test.pValue) < CheckResult.LEVEL)
            .sorted(Comparator.comparingDouble(test -> -test.rank()))
            .toList();
    List<Evidence> named = new ArrayList<>();
    List<String> findings = new ArrayList<>();
    for (Evidence test : failed) {
      if (named.size() < MAX_FINDINGS && named.stream().allMatch(worse -> isNew(test, worse))) {
        named.add(test);
        findings.add(test.advice() + rivals(test, failed));
      }
    }
    boolean explained =
        named.stream().map(test -> test.statistic.kind()).anyMatch(Kind::isCalibration);
    if (corrected(glitch.pValue()) < CheckResult.LEVEL && !explained) {
      findings.add(0, glitch.advice());
    }
    return List.copyOf(findings);
  }

  private static boolean isNew(Evidence test, Evidence worse) {
    Kind kind = test.statistic.kind();
    Kind first = worse.statistic.kind();
    // Wrong noise upsets every test of the physics, and wrong physics leaves traces in the noise.
    boolean robust = !first.isPhysics() && kind.isRobust();
    double least = Math.abs(worse.strength) / (robust ? Double.POSITIVE_INFINITY : 2);
    boolean slow = kind == Kind.CORRELATION && first.isCalibration();
    return kind != first
        && !(kind.isPhysics() && first.isPhysics())
        && Math.min(Math.abs(test.strength), test.strengthGiven(worse)) > Math.max(SEPARATE, least)
        && (!slow || Math.abs(test.strength) > Math.abs(worse.strength) / OVERSHADOWED);
  }

  /** Names the other faults of the physics that would explain the data about as well. */
  private String rivals(Evidence test, List<Evidence> failed) {
    List<String> names =
        failed.stream()
            .filter(other -> !other.equals(test) && other.statistic.kind().isPhysics())
            .filter(other -> Math.abs(other.strength) > 0.8 * Math.abs(test.strength))
            .map(other -> other.statistic.name())
            .limit(MAX_FINDINGS)
            .toList();
    Kind kind = test.statistic.kind();
    String suspects =
        !kind.isPhysics() || names.isEmpty()
            ? ""
            : " Other suspects: " + String.join(", ", names) + ".";
    boolean gross = kind == Kind.OTHER_PHYSICS && test.pValue < GROSS;
    return suspects
        + tests.stream()
            .filter(other -> gross && other.statistic.kind() == Kind.RATE)
            .max(Comparator.comparingDouble(Evidence::rank))
            .map(
                rate ->
                    " A rate that is far off looks like this too: check "
                        + rate.statistic.name()
                        + ".")
            .orElse("");
  }

  private double corrected(double pValue) {
    // The largest sample's p-value is a loose bound that adds no false alarms to speak of.
    return -StrictMath.expm1(Math.max(1, tests.size()) * StrictMath.log1p(-pValue));
  }
}
