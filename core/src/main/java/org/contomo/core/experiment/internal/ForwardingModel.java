package org.contomo.core.experiment.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.contomo.core.experiment.HiddenLevels;
import org.contomo.core.experiment.QubitModel;
import org.contomo.core.state.DensityMatrix;
import org.contomo.core.state.Operator;

/** Passes every call on to another model. Extend it to alter a model and keep all the rest. */
public abstract class ForwardingModel implements QubitModel {
  private final QubitModel inner;

  protected ForwardingModel(QubitModel inner) {
    this.inner = inner;
  }

  @Override
  public int qubits() {
    return inner.qubits();
  }

  @Override
  public Operator hamiltonian() {
    return inner.hamiltonian();
  }

  @Override
  public List<Operator> jumpOperators() {
    return inner.jumpOperators();
  }

  @Override
  public Map<Integer, DensityMatrix> knownQubits() {
    return inner.knownQubits();
  }

  @Override
  public Optional<HiddenLevels> hiddenLevels() {
    return inner.hiddenLevels();
  }
}
