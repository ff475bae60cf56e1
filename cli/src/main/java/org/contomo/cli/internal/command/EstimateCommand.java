package org.contomo.cli.internal.command;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.contomo.core.estimation.Effects;
import org.contomo.core.estimation.Estimator;
import org.contomo.core.plugin.Configured;
import org.contomo.core.plugin.Plugins;
import org.contomo.estimators.Reconstruction;
import org.contomo.estimators.Tomography;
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
  @Mixin Evidence evidence = new Evidence();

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
    Evidence.Opened data = evidence.open(job);
    if (target != null) {
      tomography = tomography.withTarget(job.state(target, data.qubits()));
    }

    Effects effects =
        data.pooledWith(data.records().map(r -> job.engine().compile(r.experiment(), r.source())));
    Map<String, Reconstruction> results = new LinkedHashMap<>();
    for (Map.Entry<String, Configured<Estimator>> entry : chosen.entrySet()) {
      Reconstruction result = tomography.estimate(effects, entry.getValue());
      result.plugins().forEach(job.provenance()::plugin);
      job.warn(result.warnings());
      results.put(entry.getKey(), result);
    }
    return new Result(EstimateJson.of(effects, results), () -> EstimateText.of(effects, results));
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
