package org.contomo.core.engine;

import java.util.Arrays;
import org.contomo.core.state.DensityMatrix;
import org.contomo.core.state.Pauli;

/** The state of all the qubits at the times 0, dt, ..., duration. Immutable. */
public final class Trajectory {
  private final int qubits;
  private final double dt;
  private final double[][] components;
  private final double logLikelihood;

  Trajectory(int qubits, double dt, double[][] components, double logLikelihood) {
    this.qubits = qubits;
    this.dt = dt;
    this.components = components;
    this.logLikelihood = logLikelihood;
  }

  /** Returns the number of qubits, known ones included. */
  public int qubits() {
    return qubits;
  }

  /** Returns the times: one more than there are samples. */
  public double[] times() {
    double[] times = new double[components.length];
    Arrays.setAll(times, step -> step * dt);
    return times;
  }

  /** Returns one component, such as {@code ZI}, at every time. */
  public double[] pauli(String label) {
    int index = Pauli.observable(label, qubits).index() - 1;
    return Arrays.stream(components).mapToDouble(state -> state[index]).toArray();
  }

  /** Returns the state after that many samples. */
  public DensityMatrix state(int samples) {
    return DensityMatrix.nearest(components[samples]);
  }

  /**
   * Returns the logarithm of the record's probability density, given the initial state; 0 for the
   * mean trajectory, which is conditioned on nothing.
   */
  public double logLikelihood() {
    return logLikelihood;
  }
}
