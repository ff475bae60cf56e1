package org.contomo.tests;

import static org.contomo.tests.Checks.require;

import java.util.Map;
import net.jqwik.api.Example;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.experiment.QubitModel;

/** The contract of a {@link QubitModel}. Nothing in it is statistical. */
public abstract class QubitModelContract extends PhysicsContract<QubitModel> {
  /** Tests the model with this id, and parameters as an experiment file would give them. */
  protected QubitModelContract(String id, Map<String, ?> parameters) {
    super(QubitModel.KIND, id, parameters);
  }

  /** The Hamiltonian is finite and Hermitian, and acts on all the qubits. */
  @Example
  public void hamiltonianIsHermitian() {
    QubitModel model = create();
    Checks.requireHermitian(model.hamiltonian(), model.qubits(), "the Hamiltonian");
  }

  /** The jump operators are finite, and act on all the qubits. */
  @Example
  public void jumpOperatorsFitTheQubits() {
    QubitModel model = create();
    Checks.requireOperators(model.jumpOperators(), model.qubits(), "a jump operator");
  }

  /** Each known qubit exists and has a one-qubit state, and at least one is left unknown. */
  @Example
  public void knownQubitsLeaveOneUnknown() {
    QubitModel model = create();
    model
        .knownQubits()
        .forEach(
            (qubit, state) -> {
              require(
                  qubit >= 1 && qubit <= model.qubits(),
                  "qubit %d is known, but the qubits count from 1 to %d",
                  qubit,
                  model.qubits());
              require(state.qubits() == 1, "the state of qubit %d is not of one qubit", qubit);
            });
    require(model.knownQubits().size() < model.qubits(), "no qubit is left unknown");
  }

  /** Asked twice, the model gives the same answers. */
  @Example
  public void doesNotChange() {
    QubitModel model = create();
    require(
        model.hamiltonian().equals(model.hamiltonian())
            && model.jumpOperators().equals(model.jumpOperators())
            && model.knownQubits().equals(model.knownQubits()),
        "the model gave different answers when asked twice");
  }

  @Override
  final Experiment experiment(QubitModel model) {
    return experiment(model, anyDrive(model.qubits()), anyMeasurement(model.qubits()));
  }
}
