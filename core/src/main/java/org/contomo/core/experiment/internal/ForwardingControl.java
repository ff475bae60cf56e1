package org.contomo.core.experiment.internal;

import org.contomo.core.experiment.ControlHamiltonian;
import org.contomo.core.state.Operator;

/** Passes every call on to another control. Extend it to alter a control and keep all the rest. */
public abstract class ForwardingControl implements ControlHamiltonian {
  private final ControlHamiltonian inner;

  protected ForwardingControl(ControlHamiltonian inner) {
    this.inner = inner;
  }

  @Override
  public Operator at(double time) {
    return inner.at(time);
  }

  @Override
  public double[] breakpoints() {
    return inner.breakpoints();
  }

  @Override
  public boolean isPiecewiseConstant() {
    return inner.isPiecewiseConstant();
  }
}
