package org.contomo.estimators.runs;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.contomo.core.Workers;
import org.contomo.core.runs.EffectsRun;
import org.contomo.core.state.DensityMatrix;
import org.contomo.estimators.check.CheckResult;
import org.contomo.estimators.check.ModelCheck;

/** Runs every check that applies to some data. */
record Checks(Workers workers, long seed) {
  /** Checks the data, at an estimate of the unknown state if there is one. */
  Optional<DataCheck> run(
      List<CompiledRun> compiled, List<EffectsRun> stored, Optional<DensityMatrix> estimate) {
    List<CheckResult> results = compiled.stream().map(run -> check(run, estimate)).toList();
    List<Tested> ofRuns = new ArrayList<>();
    for (int r = 0; r < results.size(); r++) {
      ofRuns.add(tested(compiled.get(r).run().name(), results.get(r)));
    }
    for (EffectsRun run : stored) {
      Origins.pValue(run).ifPresent(pValue -> ofRuns.add(whenCompiled(run, pValue)));
    }
    return DataCheck.of(results, List.of(ofRuns, agreement(compiled, stored)));
  }

  private static CheckResult check(CompiledRun run, Optional<DensityMatrix> estimate) {
    ModelCheck check = run.check().orElseThrow();
    return run.run()
        .state()
        .or(() -> estimate)
        .map(state -> check.run(run.watched(), state))
        .orElseGet(() -> check.run(run.watched()));
  }

  private List<Tested> agreement(List<CompiledRun> compiled, List<EffectsRun> stored) {
    Agreement agreement = new Agreement(workers);
    List<Tested> tested = new ArrayList<>();
    List<Piece> unknown = new ArrayList<>();
    for (CompiledRun run : compiled) {
      for (Piece piece : run.pieces()) {
        run.run()
            .state()
            .ifPresentOrElse(
                known -> tested.add(agreement.test(piece, known)), () -> unknown.add(piece));
      }
    }
    stored.forEach(run -> unknown.addAll(Piece.of(run)));
    if (unknown.size() > 1) {
      tested.add(agreement.test(unknown));
    }
    return tested;
  }

  private static Tested tested(String subject, CheckResult result) {
    return new Tested(subject, result.pValue(), result.tests(), result.findings());
  }

  private static Tested whenCompiled(EffectsRun run, double pValue) {
    return new Tested(
        run.name(),
        pValue,
        Map.of("when compiled", pValue),
        List.of(
            "Its data failed the check when they were compiled. Mend that, and compile again."));
  }
}
