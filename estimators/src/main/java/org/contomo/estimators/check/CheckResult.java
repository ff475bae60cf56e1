package org.contomo.estimators.check;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.contomo.core.internal.Words;

/** What a {@link ModelCheck} found. Immutable and thread safe. */
public final class CheckResult {
  /** The check fails below this p-value. */
  static final double LEVEL = 0.005;

  private final double pValue;
  private final Map<String, Double> tests;
  private final List<String> findings;
  private final int shots;
  private final int samples;
  private final Supplier<MeanSignal> meanSignal;

  CheckResult(Verdict verdict, Rows checked, Supplier<MeanSignal> meanSignal) {
    pValue = verdict.pValue();
    tests = verdict.pValues();
    findings = verdict.findings();
    shots = checked.rows().size();
    samples = checked.samples();
    this.meanSignal = Suppliers.memoize(meanSignal::get);
  }

  /**
   * Returns the probability that records of a right model would look at least this wrong. It is one
   * figure for all the tests, and errs on the large side where they overlap.
   */
  public double pValue() {
    return pValue;
  }

  /** Returns whether the p-value is at least 0.005. */
  public boolean passed() {
    return pValue >= LEVEL;
  }

  /** Returns each test's own p-value by its name, not corrected for the number of tests. */
  public Map<String, Double> tests() {
    return tests;
  }

  /**
   * Returns what looks wrong and what to do about it, the worst first; empty if the check passed.
   */
  public List<String> findings() {
    return findings;
  }

  /** Returns one warning with all the findings if the check failed, and otherwise none. */
  public List<String> warnings() {
    return passed()
        ? List.of()
        : List.of(
            "The records do not fit the experiment (model check: p "
                + (pValue < 1e-12 ? "< 1e-12" : "= " + Words.number(pValue, 2))
                + "), so the state and its error bars may be wrong. "
                + String.join(" ", findings));
  }

  /** Returns how many shots were checked: all of them, or an evenly spread sample. */
  public int shots() {
    return shots;
  }

  /** Returns how many samples of each channel were checked: all, or the start of long records. */
  public int samples() {
    return samples;
  }

  /** Returns the mean of the checked records beside the model's. The first call computes it. */
  public MeanSignal meanSignal() {
    return meanSignal.get();
  }
}
