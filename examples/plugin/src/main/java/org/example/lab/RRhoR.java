package org.example.lab;

import java.util.List;
import org.contomo.core.estimation.Effects;
import org.contomo.core.estimation.Estimate;
import org.contomo.core.estimation.EstimationRequest;
import org.contomo.core.estimation.Estimator;
import org.contomo.core.plugin.Factory;
import org.contomo.core.plugin.Parameter;
import org.contomo.core.plugin.ValueType;
import org.contomo.core.state.DensityMatrix;
import org.contomo.core.state.Operator;
import org.contomo.core.state.States;

/**
 * Hradil's iteration ρ ← RρR, with R = Σ E/Tr(Eρ) over the effects. It is diluted, with I + R/N in
 * place of R, because the plain step can cycle.
 */
record RRhoR(double tolerance, int iterations) implements Estimator {
  private static final Parameter<Double> TOLERANCE =
      Parameter.withDefault(
          "tolerance", ValueType.number().above(0), 1e-3, "The likelihood gap at which to stop.");
  private static final Parameter<Integer> ITERATIONS =
      Parameter.withDefault(
          "iterations", ValueType.integer(1, Integer.MAX_VALUE), 20_000, "The most steps to take.");

  static final Factory<Estimator> FACTORY =
      Factory.of(
          Estimator.KIND,
          "rrr",
          "Maximum likelihood by Hradil's iteration.",
          List.of(TOLERANCE, ITERATIONS),
          arguments -> new RRhoR(arguments.get(TOLERANCE), arguments.get(ITERATIONS)));

  @Override
  public boolean maximisesLikelihood() {
    return true;
  }

  @Override
  public Estimate estimate(EstimationRequest request) {
    Effects effects = request.effects();
    Operator shots = Operator.identity(effects.qubits()).times(effects.shots());
    DensityMatrix rho = States.mixed(effects.qubits());
    for (int step = 0; step < iterations; step++) {
      // The score is R's traceless part, and Tr(Rρ) = N gives the rest.
      Operator score = Operator.ofPauli(0, effects.score(rho.pauli(), request.workers()));
      Operator r = score.plus(shots.times(1 - rho.expectation(score) / effects.shots()));
      if (r.spectrum().max() - effects.shots() < tolerance) {
        return Estimate.of(rho);
      }
      Operator next = rho.operator().conjugatedBy(shots.plus(r));
      rho = DensityMatrix.of(next.times(1 / next.trace()));
    }
    return Estimate.of(rho).withWarning("rrr did not converge. Raise its iterations.");
  }
}
