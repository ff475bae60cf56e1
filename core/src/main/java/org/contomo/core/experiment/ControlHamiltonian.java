package org.contomo.core.experiment;

import org.contomo.core.plugin.Kind;
import org.contomo.core.state.Operator;

/**
 * What is applied to the qubits at each time. Implementations are immutable.
 *
 * <p>The engine integrates the Hamiltonian through every sample, once for all shots, so a control's
 * own speed hardly matters.
 */
@FunctionalInterface
public interface ControlHamiltonian {
  /** The kind under which controls are registered. */
  Kind<ControlHamiltonian> KIND = new Kind<>("control", ControlHamiltonian.class);

  /**
   * Returns the Hermitian operator on all the model's qubits at a time from 0 to the duration, in
   * radians per unit of time. A rotation at rate Ω about n is (Ω/2) n·σ.
   */
  Operator at(double time);

  /**
   * Returns the times, in any order, at which the Hamiltonian jumps or has a kink. The engine
   * splits its integration there. List the edges of any pulse much shorter than a sample too, or it
   * may be stepped over.
   */
  default double[] breakpoints() {
    return new double[0];
  }

  /** Returns whether the Hamiltonian is constant between breakpoints, which saves set-up time. */
  default boolean isPiecewiseConstant() {
    return false;
  }
}
