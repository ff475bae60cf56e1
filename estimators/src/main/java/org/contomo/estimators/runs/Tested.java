package org.contomo.estimators.runs;

import java.util.List;
import java.util.Map;
import org.contomo.estimators.check.CheckResult;
import org.contomo.estimators.check.Picture;

/**
 * What one check of some of the data found.
 *
 * @param subject the data that it tested; empty where its tests and findings name them
 * @param pValue one figure for all its tests
 * @param tests each test's own p-value by its name
 * @param findings what looks wrong, if the check counts as failed
 * @param pictures the evidence for those
 * @param suspects as in {@link CheckResult#suspects}
 */
record Tested(
    String subject,
    double pValue,
    Map<String, Double> tests,
    List<String> findings,
    List<Picture> pictures,
    List<String> suspects) {
  Tested(String subject, double pValue, Map<String, Double> tests, List<String> findings) {
    this(subject, pValue, tests, findings, List.of(), List.of());
  }

  Tested(String subject, CheckResult result) {
    this(
        subject,
        result.pValue(),
        result.tests(),
        result.findings(),
        result.pictures(),
        result.suspects());
  }

  Tested withPValue(double other) {
    return new Tested(subject, other, tests, findings, pictures, suspects);
  }

  Tested withPictures(List<Picture> others) {
    return new Tested(subject, pValue, tests, findings, others, suspects);
  }

  /**
   * Returns the chance that the least of that many p-values is as small as this one (Šidák, J. Am.
   * Stat. Assoc. 62, 626, 1967).
   */
  static double leastOf(int count, double pValue) {
    return count == 1 ? pValue : -StrictMath.expm1(count * StrictMath.log1p(-pValue));
  }
}
