package org.contomo.estimators.study;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.contomo.core.Contomo;
import org.contomo.core.Workers;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.plugin.Settings;
import org.contomo.core.state.DensityMatrix;
import org.contomo.core.state.States;

/** Small studies for the tests. */
final class Studies {
  static final Contomo CONTOMO = Contomo.create();
  static final DensityMatrix STATE = States.bloch(-0.4, -0.6, 0.3);

  private Studies() {}

  static Contomo onThreads(int threads) {
    return Contomo.create(CONTOMO.plugins(), Workers.of(threads));
  }

  static Map<String, Object> single() {
    return Map.of(
        "dt", 0.1,
        "duration", 2,
        "model", Map.of("type", "single"),
        "control",
            Map.of("type", "rabi", "drives", List.of(Map.of("axis", "XYZ", "rate", "1 turns"))),
        "measurements", List.of(Map.of("type", "gaussian", "tau", 1)));
  }

  static Experiment experiment() {
    return CONTOMO.experiment(single());
  }

  /** Returns a valid study's settings, with keys and values put in. */
  static Settings settings(Object... keysAndValues) {
    Map<String, Object> tree =
        map("experiment", single(), "states", "ket:r", "shots", 50, "repeats", 2);
    tree.put("fisherShots", 1000);
    tree.putAll(map(keysAndValues));
    return Settings.of(tree);
  }

  static Study read(Settings settings) {
    return StudySettings.read(settings, CONTOMO.plugins(), StudyFiles.NONE);
  }

  static Map<String, Object> map(Object... keysAndValues) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      map.put((String) keysAndValues[i], keysAndValues[i + 1]);
    }
    return map;
  }

  /** Returns every figure of a row but its times. */
  static String figures(StudyRow row) {
    return List.of(row.rootFidelity(), row.traceDistance(), row.warnings())
        + Arrays.deepToString(
            new double[][] {
              row.bias(), row.rmse(), row.meanSigma(), row.coverage95(), row.studyCase().cramerRao()
            });
  }

  static List<String> figures(StudyResult result) {
    return result.rows().stream().map(Studies::figures).toList();
  }
}
