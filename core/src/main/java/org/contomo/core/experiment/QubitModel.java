package org.contomo.core.experiment;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.contomo.core.plugin.Kind;
import org.contomo.core.state.DensityMatrix;
import org.contomo.core.state.Operator;

/**
 * The device: how many qubits it has, how they are coupled, how they decohere, and which part of
 * their state is unknown. Implementations are immutable.
 */
public interface QubitModel {
  /** The kind under which models are registered. */
  Kind<QubitModel> KIND = new Kind<>("model", QubitModel.class);

  /** Returns the number of qubits, known ones included: 1 to 4. */
  int qubits();

  /** Returns the Hamiltonian that is always on, in radians per unit of time (ħ = 1). */
  default Operator hamiltonian() {
    return Operator.zero(qubits());
  }

  /**
   * Returns the operators L of the decoherence that nobody records. Each adds L ρ L† − {L†L, ρ}/2
   * to dρ/dt, so it carries the square root of its rate.
   */
  default List<Operator> jumpOperators() {
    return List.of();
  }

  /**
   * Returns the one-qubit states of the qubits that start in a known state, by their number from 1.
   * The state to be estimated is that of the others.
   */
  default Map<Integer, DensityMatrix> knownQubits() {
    return Map.of();
  }

  /**
   * Returns the device's levels beyond those of the qubits, if it has any. With them every
   * measurement must be {@link MeasurementOperator#diffusive}, and the stepping is exact.
   *
   * @since 1.1.0
   */
  default Optional<HiddenLevels> hiddenLevels() {
    return Optional.empty();
  }
}
