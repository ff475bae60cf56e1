package org.contomo.estimators.study;

import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.contomo.core.RandomStreams;
import org.contomo.core.state.DensityMatrix;

/**
 * A state that a study tries to recover.
 *
 * @param fixed the state, unless each repeat draws its own
 */
record TrueState(
    String name, Optional<DensityMatrix> fixed, Function<RandomGenerator, DensityMatrix> draw) {

  static TrueState of(String name, DensityMatrix state) {
    return new TrueState(name, Optional.of(state), random -> state);
  }

  /** Returns the state, or always the same one from its distribution. */
  DensityMatrix sample() {
    return draw.apply(RandomStreams.of(0, 0));
  }

  /**
   * Returns the seed of all that is simulated from this state. It depends on neither the state's
   * place in the list nor the sweep point, so a study can grow and keep the numbers that it had.
   */
  long seed(long studySeed) {
    long seed = studySeed;
    for (double component : sample().pauli()) {
      // Adding zero makes -0.0 and 0.0 one state.
      seed = RandomStreams.derive(seed, Double.doubleToLongBits(component + 0.0));
    }
    return seed;
  }
}
