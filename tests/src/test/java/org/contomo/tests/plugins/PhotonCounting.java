package org.contomo.tests.plugins;

import java.util.List;
import java.util.random.RandomGenerator;
import org.contomo.core.experiment.Channel;
import org.contomo.core.experiment.MeasurementOperator;
import org.contomo.core.state.DensityMatrix;
import org.contomo.core.state.Operator;

/** A sample is 1 if the detector clicked, and otherwise 0. */
public record PhotonCounting(Operator lowering, double lifetime, double efficiency)
    implements MeasurementOperator {
  @Override
  public List<Channel> channels() {
    return List.of(Channel.of(excited()));
  }

  @Override
  public List<Operator> kraus(double[] sample, double dt) {
    double p = emitted(dt);
    if (sample[0] == 0) {
      Operator kept = excited().times(Math.sqrt(1 - p) - 1);
      return List.of(
          Operator.identity(lowering.qubits()).plus(kept),
          lowering.times(Math.sqrt(p * (1 - efficiency))));
    }
    return sample[0] == 1 ? List.of(lowering.times(Math.sqrt(p * efficiency))) : List.of();
  }

  @Override
  public double[] draw(DensityMatrix state, double dt, RandomGenerator random) {
    double click = efficiency * emitted(dt) * state.expectation(excited());
    return new double[] {random.nextDouble() < click ? 1 : 0};
  }

  @Override
  public List<Operator> jumpOperators() {
    return List.of(lowering.times(Math.sqrt(1 / lifetime)));
  }

  private Operator excited() {
    return lowering.adjoint().times(lowering);
  }

  private double emitted(double dt) {
    return -StrictMath.expm1(-dt / lifetime);
  }
}
