package org.contomo.core.engine.internal.stage;

/** A measurement that acts at one instant, on the qubits alone and in coordinates that suit it. */
public interface FlashStage extends Stage {
  Basis basis();

  @Override
  default int[] populations() {
    return basis().populations;
  }
}
