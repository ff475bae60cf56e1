package org.contomo.core.engine.internal.lanes;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The widest vector registers, up to 512 bits.
 *
 * <p>Only the classes named Vector… need the incubator module; they are compiled on their own and
 * loaded by name. Their methods are small, and pass no vector to any but {@link #all}, since a
 * vector that crosses a call which is not inlined is allocated on the heap.
 */
final class VectorShape {
  static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > 8
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  static final int STEP = SPECIES.length();

  private VectorShape() {}

  static DoubleVector all(double value) {
    return DoubleVector.broadcast(SPECIES, value);
  }
}
