package org.contomo.cli.internal.command;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.contomo.core.estimation.Effects;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.internal.Words;
import org.contomo.core.records.RecordSource;
import org.contomo.core.state.DensityMatrix;
import org.contomo.estimators.check.CheckResult;
import org.contomo.estimators.check.ModelCheck;
import org.contomo.estimators.fit.FitResult;
import picocli.CommandLine.Option;

/** The option {@code --no-model-check}, and the compilation that the check watches. */
final class CheckOption {
  @Option(
      names = "--no-model-check",
      order = 22,
      description = "Do not test whether the records fit the experiment.")
  boolean off;

  /** Compiled records, with the sample of them that the check needs unless it is off. */
  record Compiled(
      Experiment experiment, Effects effects, Optional<ModelCheck> check, RecordSource watched) {
    /** Checks the records, at an estimate if there is one, and warns if they do not fit. */
    Optional<CheckResult> check(Job job, Optional<DensityMatrix> state) {
      Optional<CheckResult> result =
          check.map(it -> state.map(s -> it.run(watched, s)).orElseGet(() -> it.run(watched)));
      result.ifPresent(found -> job.warn(found.warnings()));
      return result;
    }
  }

  /** Compiles records under their experiment, or under the fitted one if there is a fit. */
  Compiled compile(Job job, RecordInput input, Optional<FitResult> fit, long seed) {
    Experiment experiment = fit.map(FitResult::experiment).orElse(input.experiment());
    RecordSource records = fit.map(FitResult::records).orElse(input.source());
    ModelCheck check =
        ModelCheck.of(job.engine(), experiment)
            .withFitted(fit.map(FitResult::paths).orElse(List.of()))
            .withSeed(seed);
    RecordSource source = off ? records : check.watch(records);
    Effects effects = job.engine().compile(experiment, source);
    return new Compiled(experiment, effects, off ? Optional.empty() : Optional.of(check), source);
  }

  static Map<String, Object> json(CheckResult result) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("pValue", result.pValue());
    json.put("passed", result.passed());
    json.put("shots", result.shots());
    json.put("samples", result.samples());
    json.put("findings", result.findings());
    json.put("tests", result.tests());
    return json;
  }

  static String text(CheckResult result) {
    return "model check: "
        + (result.passed() ? "passed" : "FAILED, see the warning")
        + " ("
        + result.tests().size()
        + " tests on "
        + Words.count(result.shots(), "shot")
        + " of "
        + Words.count(result.samples(), "sample")
        + ", p "
        + (result.pValue() < 1e-12 ? "< 1e-12" : "= " + Words.number(result.pValue(), 2))
        + ")\n";
  }
}
