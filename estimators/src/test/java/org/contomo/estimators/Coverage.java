package org.contomo.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.contomo.estimators.Samples.PURE;
import static org.contomo.estimators.Samples.PURE_PAIR;
import static org.contomo.estimators.Samples.TOMOGRAPHY;
import static org.contomo.estimators.Samples.noisy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.contomo.core.Workers;
import org.contomo.core.estimation.Effects;
import org.contomo.core.estimation.Estimate;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.internal.Directions;
import org.contomo.core.internal.EffectBlock;
import org.contomo.core.internal.Symmetric;
import org.contomo.core.state.DensityMatrix;
import org.contomo.core.state.States;
import org.contomo.estimators.check.Labs;
import org.junit.jupiter.api.Test;

/**
 * Measures how often 95% intervals hold the truth, for the tables of docs/estimators.md. It takes
 * minutes, so it runs only when named. The property {@code trials} sets its length, and {@code
 * only} picks the rows that match a regular expression.
 */
class Coverage {
  private static final int TRIALS = Integer.getInteger("trials", 400);
  private static final String ONLY = System.getProperty("only", ".*");
  private static final Experiment SINGLE = Labs.single().with("dt", 0.05);
  private static final Experiment PAIR = Labs.pair().with("dt", 0.05);
  private static final DensityMatrix BELL = States.bell("phi+");

  private static final List<Case> CASES =
      List.of(
          records("one qubit, interior", noisy(PURE, 0.3), 1000),
          records("one qubit, near-pure", noisy(PURE, 0.03), 1000),
          records("one qubit, pure", PURE, 1000),
          records("one qubit, ket:0", States.ket("0"), 1000),
          records("one qubit, interior, 30 shots", noisy(PURE, 0.3), 30),
          records("two qubits, interior", noisy(PURE_PAIR, 0.6), 4000),
          records("two qubits, near-pure", noisy(PURE_PAIR, 0.05), 4000),
          records("two qubits, pure", PURE_PAIR, 4000),
          records("two qubits, bell:phi+", BELL, 4000),
          counts("counts, interior", noisy(PURE_PAIR, 0.6)),
          counts("counts, near bell:phi+", noisy(BELL, 0.02)));

  private record Case(String name, DensityMatrix truth, IntFunction<Effects> data) {}

  /** For each estimator: the mean coverage of the components, and that of the worst. */
  @Test
  void components() {
    table(
        (test, effects) -> {
          String induced = "induced:" + ((1 << effects.qubits()) + 1);
          return List.of(
              hits(test, TOMOGRAPHY.estimate(effects, "mle")),
              hits(test, TOMOGRAPHY.withPrior(induced).estimate(effects, "mpbe")),
              hits(test, TOMOGRAPHY.estimate(effects, "linear")),
              hits(test, TOMOGRAPHY.estimate(effects, "bme:ess=250")),
              hits(test, TOMOGRAPHY.withPrior("bures").estimate(effects, "bme:ess=250")));
        });
  }

  @Test
  void bootstrap() {
    table(
        (test, effects) ->
            List.of(hits(test, TOMOGRAPHY.withBootstrap(59).estimate(effects, "mle"))));
  }

  /** Purity, concurrence, then fidelity and trace distance to the truth and to two other states. */
  @Test
  void functions() {
    table(
        (test, effects) -> {
          DensityMatrix truth = test.truth();
          boolean pair = truth.qubits() == 2;
          Reconstruction result = TOMOGRAPHY.estimate(effects, "mle");
          List<double[]> hits = new ArrayList<>();
          hits.add(hit(result.purity(), truth.purity()));
          hits.add(
              result.concurrence().map(c -> hit(c, truth.concurrence())).orElse(new double[0]));
          DensityMatrix pure = States.ket(pair ? "00" : "l");
          for (DensityMatrix target : List.of(truth, pure, noisy(truth.mix(0.3, pure), 0.2))) {
            Reconstruction compared =
                TOMOGRAPHY
                    .withTarget(target)
                    .estimate(effects, same -> Estimate.of(result.state()));
            hits.add(hit(compared.rootFidelity().orElseThrow(), truth.rootFidelity(target)));
            hits.add(hit(compared.traceDistance().orElseThrow(), truth.traceDistance(target)));
          }
          return hits;
        });
  }

  /** The mean square error of linear inversion over the Cramér–Rao bound. */
  @Test
  void linearEfficiency() {
    int shots = 4000;
    for (double noise : List.of(1.0, 0.6, 0.3, 0.1, 0.05, 0.0)) {
      DensityMatrix truth = noisy(PURE_PAIR, noise);
      Directions fisher =
          Directions.of(Labs.CONTOMO.engine().information(PAIR, truth, 200_000, 1).matrix());
      double bound = 0;
      for (int k = 0; k < fisher.rank(); k++) {
        bound += 1 / (shots * fisher.value(k));
      }
      double square = 0;
      for (int seed = 0; seed < TRIALS; seed++) {
        Effects effects = Samples.records(PAIR, truth, shots, seed);
        double[] error =
            Symmetric.plus(TOMOGRAPHY.estimate(effects, "linear").pauli(), -1, truth.pauli());
        square += EffectBlock.dot(error, error) / TRIALS;
      }
      System.out.printf(Locale.ROOT, "purity %.2f: %.2f%n", truth.purity(), square / bound);
      assertThat(square / bound).as("no unbiased estimator beats the bound").isGreaterThan(0.8);
    }
  }

  private static void table(BiFunction<Case, Effects, List<double[]>> trial) {
    List<Case> chosen = CASES.stream().filter(test -> test.name().matches(ONLY)).toList();
    assertThat(chosen).isNotEmpty();
    for (Case test : chosen) {
      List<List<double[]>> trials =
          Workers.all().map(TRIALS, seed -> trial.apply(test, test.data().apply(seed)));
      StringBuilder row = new StringBuilder("| " + test.name() + " |");
      for (int k = 0; k < trials.get(0).size(); k++) {
        int column = k;
        double[] rates =
            Symmetric.mean(trials.stream().map(hits -> hits.get(column)).toArray(double[][]::new));
        String format = rates.length > 1 ? " %.1f (%.0f) |" : rates.length == 1 ? " %.0f |" : " |";
        row.append(
            String.format(
                Locale.ROOT,
                format,
                Arrays.stream(rates).average().orElse(0),
                Arrays.stream(rates).min().orElse(0)));
      }
      System.out.println(row);
    }
  }

  private static double[] hits(Case test, Reconstruction result) {
    return result.labels().stream()
        .mapToDouble(
            label ->
                result.interval95(label).orElseThrow().contains(test.truth().pauli(label))
                    ? 100
                    : 0)
        .toArray();
  }

  private static double[] hit(Quantity quantity, double truth) {
    return new double[] {quantity.interval95().orElseThrow().contains(truth) ? 100 : 0};
  }

  private static Case records(String name, DensityMatrix truth, int shots) {
    Experiment experiment = truth.qubits() == 1 ? SINGLE : PAIR;
    return new Case(name, truth, seed -> Samples.records(experiment, truth, shots, seed));
  }

  private static Case counts(String name, DensityMatrix truth) {
    return new Case(name, truth, seed -> Samples.counts(truth, 500, seed));
  }
}
