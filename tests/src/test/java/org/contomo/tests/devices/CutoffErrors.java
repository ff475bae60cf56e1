package org.contomo.tests.devices;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.contomo.core.engine.Engine;
import org.contomo.core.engine.internal.pass.SubspaceSearch;
import org.contomo.core.engine.internal.program.Program;
import org.contomo.core.engine.internal.program.Programs;
import org.contomo.core.estimation.Effects;
import org.contomo.core.experiment.Cutoffs;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.records.Records;
import org.contomo.estimators.Tomography;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Measures how far the engine's cut-offs move an estimate. tests/measure runs it. */
class CutoffErrors {
  private static final int SHOTS = 1000;

  static Stream<String> devices() {
    return Devices.ALL.keySet().stream()
        .filter(Pattern.compile(System.getProperty("only", ".*")).asMatchPredicate());
  }

  @ParameterizedTest
  @MethodSource("devices")
  void higherCutoffsMoveAnEstimateByUnderAThousandth(String device) {
    Experiment chosen = Devices.named(device);
    Engine engine = Devices.CONTOMO.engine();
    Cutoffs cutoffs = engine.cutoffs(chosen).orElseThrow();
    int levels = cutoffs.fockLevels() == 1 ? 1 : cutoffs.fockLevels() + 1;
    Experiment finer = chosen.withCutoffs(new Cutoffs(levels, cutoffs.order() + 2));
    Records records = engine.simulate(chosen, Devices.state(chosen), SHOTS, 1);

    Program whole = Programs.of(chosen, engine.workers());
    double[] found = estimate(chosen, records);
    double moved = MathArrays.distanceInf(found, estimate(finer, records));

    System.out.printf(
        Locale.ROOT,
        "| %s | %d | %d | %d of %d | %.5f | %.5f |%n",
        device,
        cutoffs.fockLevels(),
        cutoffs.order(),
        SubspaceSearch.reduced(chosen, whole, engine.workers()).size,
        whole.size,
        MathArrays.distanceInf(found, estimate(chosen.withCutoffs(cutoffs), records)),
        moved);
    assertThat(moved).isLessThan(1e-3);
  }

  private static double[] estimate(Experiment experiment, Records records) {
    Effects effects = Devices.CONTOMO.engine().compile(experiment, records);
    return Tomography.of(Devices.CONTOMO).estimate(effects, "mle").state().pauli();
  }
}
