package org.contomo.core.experiment.internal;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.contomo.core.experiment.Channel;
import org.contomo.core.experiment.DiffusiveMeasurement;
import org.contomo.core.experiment.MeasurementOperator;
import org.contomo.core.state.DensityMatrix;
import org.contomo.core.state.Operator;

/**
 * Passes every call on to another measurement. Extend it to alter a measurement and keep all the
 * rest.
 */
public abstract class ForwardingMeasurement implements MeasurementOperator {
  private final MeasurementOperator inner;

  protected ForwardingMeasurement(MeasurementOperator inner) {
    this.inner = inner;
  }

  @Override
  public List<Channel> channels() {
    return inner.channels();
  }

  @Override
  public List<Operator> kraus(double[] sample, double dt) {
    return inner.kraus(sample, dt);
  }

  @Override
  public double[] draw(DensityMatrix state, double dt, RandomGenerator random) {
    return inner.draw(state, dt, random);
  }

  @Override
  public List<Operator> jumpOperators() {
    return inner.jumpOperators();
  }

  @Override
  public Optional<DiffusiveMeasurement> diffusive() {
    return inner.diffusive();
  }
}
