package org.contomo.core.engine.internal.motion;

import java.util.List;
import org.apache.commons.math3.complex.Complex;

/**
 * What a user is shown of the state at one time.
 *
 * @param pauli the components of the reduced state of all the qubits
 * @param hidden the population of the model's hidden levels
 * @param fields each resonator's ⟨a⟩
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Snapshot(double[] pauli, double hidden, List<Complex> fields) {
  /** Returns the snapshot of qubits that have nothing beside them. */
  public static Snapshot ofQubits(double[] pauli) {
    return new Snapshot(pauli, 0, List.of());
  }
}
