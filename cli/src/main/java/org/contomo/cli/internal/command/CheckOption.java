package org.contomo.cli.internal.command;

import java.util.LinkedHashMap;
import java.util.Map;
import org.contomo.core.internal.Words;
import org.contomo.estimators.check.CheckResult;
import org.contomo.estimators.runs.DataCheck;
import picocli.CommandLine.Option;

/** The option {@code --no-model-check}, and how a check is shown. */
final class CheckOption {
  @Option(
      names = "--no-model-check",
      order = 22,
      description = "Do not test whether the data fit the experiment and each other.")
  boolean off;

  static Map<String, Object> json(DataCheck check) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("pValue", check.pValue());
    json.put("passed", check.passed());
    json.put("shots", shots(check));
    json.put("samples", samples(check));
    json.put("findings", check.findings());
    json.put("tests", check.tests());
    return json;
  }

  static String text(DataCheck check) {
    int runs = check.runs().size();
    return "model check: "
        + (check.passed() ? "passed" : "FAILED, see the warning")
        + " ("
        + Words.count(check.tests().size(), "test")
        + (runs == 0 ? "" : " on " + Words.count(shots(check), "shot") + " of ")
        + (runs == 0 ? "" : runs == 1 ? Words.count(samples(check), "sample") : runs + " runs")
        + ", p "
        + (check.pValue() < 1e-12 ? "< 1e-12" : "= " + Words.number(check.pValue(), 2))
        + ")\n";
  }

  private static long shots(DataCheck check) {
    return check.runs().stream().mapToLong(CheckResult::shots).sum();
  }

  private static int samples(DataCheck check) {
    return check.runs().stream().mapToInt(CheckResult::samples).max().orElse(0);
  }
}
