package org.contomo.cli.internal.command;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.contomo.core.estimation.Effects;
import org.contomo.core.estimation.Estimator;
import org.contomo.core.plugin.Configured;
import org.contomo.core.plugin.Plugins;
import org.contomo.core.state.DensityMatrix;
import org.contomo.estimators.Reconstruction;
import org.contomo.estimators.Tomography;
import org.contomo.estimators.check.CheckResult;
import org.contomo.estimators.fit.FitResult;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Estimate the state, with error bars, from records, effects or counts.",
    customSynopsis = {
      "contomo estimate [OPTIONS] EXPERIMENT RECORDS...",
      "   or: contomo estimate [OPTIONS] --effects FILE...",
      "   or: contomo estimate [OPTIONS] --counts FILE..."
    })
final class EstimateCommand extends BaseCommand {
  @Mixin DataOptions dataOptions = new DataOptions();
  @Mixin FitOptions fitOptions = new FitOptions();
  @Mixin CheckOption checkOption = new CheckOption();

  @Option(
      names = "--estimator",
      order = 10,
      paramLabel = "ID",
      description = {
        "mle (default), mpbe, bme, linear or a plugin's, with any parameters as in"
            + " mle:tolerance=1e-8,maxIterations=500. Several (mle,bme, or the option repeated) are"
            + " shown side by side."
      })
  List<String> estimators = new ArrayList<>();

  @Option(
      names = "--prior",
      order = 11,
      paramLabel = "ID",
      description =
          "For mpbe and bme: hilbert-schmidt (default), induced:K, bures, gaussian:... or a"
              + " plugin's.")
  @Nullable String prior;

  @Option(
      names = "--target",
      order = 12,
      paramLabel = "STATE",
      description = "A state to compare with: " + Documents.STATE_FORMS)
  @Nullable String target;

  @Option(
      names = "--bootstrap",
      order = 13,
      paramLabel = "N",
      description = "Take the error bars from N resamples of the shots; 200 is usual.")
  int bootstrap;

  @Option(
      names = "--seed",
      order = 14,
      paramLabel = "N",
      description = "Seed of the random numbers (default: 0).")
  long seed;

  @Mixin ReportOption report = new ReportOption();

  @Override
  Result run(Job job) {
    // All that can be refused without reading the records comes first.
    Map<String, Configured<Estimator>> chosen = estimators(job.contomo().plugins());
    Tomography tomography =
        Tomography.of(job.contomo())
            .withSeed(seed)
            .withBootstrap(bootstrap)
            .withProgress(job.progress());
    if (prior != null) {
      tomography = tomography.withPrior(prior);
    }
    job.provenance().seed(seed);
    DataOptions.Opened data = dataOptions.open(job);
    if (target != null) {
      tomography = tomography.withTarget(job.state(target, data.qubits()));
    }
    report.check(job);

    Optional<FitResult> fit = fitOptions.run(job, data.records());
    if (fit.isPresent()) {
      tomography = tomography.withExtraCovariance(fit.get().stateCovariance());
    }
    Optional<CheckOption.Compiled> compiled =
        data.records().map(input -> checkOption.compile(job, input, fit, seed));
    Effects effects = data.pooledWith(compiled.map(CheckOption.Compiled::effects));
    Map<String, Reconstruction> results = new LinkedHashMap<>();
    for (Map.Entry<String, Configured<Estimator>> entry : chosen.entrySet()) {
      Reconstruction result = tomography.estimate(effects, entry.getValue());
      result.plugins().forEach(job.provenance()::plugin);
      results.put(entry.getKey(), result);
    }
    Optional<DensityMatrix> state = Optional.of(results.values().iterator().next().state());
    Optional<CheckResult> check = compiled.flatMap(records -> records.check(job, state));
    results.values().forEach(result -> job.warn(result.warnings()));

    Map<String, @Nullable Object> json = EstimateJson.of(effects, results);
    json.put("modelCheck", check.map(CheckOption::json).orElse(null));
    json.put("fitted", fit.map(FitOptions::json).orElse(Map.of()));
    Result result =
        new Result(
            json,
            () ->
                EstimateText.of(effects, results)
                    + check.map(CheckOption::text).orElse("")
                    + fit.map(FitOptions::text).orElse(""));
    return report.write(
        job,
        result,
        figures ->
            compiled.ifPresent(
                records -> {
                  figures.firstRecord(
                      job.contomo().engine(),
                      records.experiment(),
                      records.watched(),
                      state.orElseThrow());
                  check.ifPresent(
                      found ->
                          figures.meanSignal(
                              records.experiment(), found.meanSignal(), found.shots()));
                }));
  }

  /** Returns the estimators by the names that the user gave them. */
  private Map<String, Configured<Estimator>> estimators(Plugins plugins) {
    Map<String, Configured<Estimator>> chosen = new LinkedHashMap<>();
    for (String list : estimators.isEmpty() ? List.of("mle") : estimators) {
      // A comma starts another estimator only where no "=" follows the next word.
      Arrays.stream(list.split(",\\s*(?=[A-Za-z][\\w-]*(?:$|[,:]))", -1))
          .forEach(id -> chosen.put(id, plugins.create(Estimator.KIND, id)));
    }
    return chosen;
  }
}
