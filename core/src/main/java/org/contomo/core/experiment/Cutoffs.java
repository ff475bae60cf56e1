package org.contomo.core.experiment;

import static com.google.common.base.Preconditions.checkArgument;

/**
 * Where the engine cuts off the two infinite sums of {@link Stepping#EXACT}.
 *
 * @param fockLevels the levels kept of a resonator, about its mean field; several resonators
 *     together hold fewer photons than this. It is 1 without a resonator.
 * @param order the degree of the polynomial that stands for a sample's dependence on the signal
 * @since 1.1.0
 */
public record Cutoffs(int fockLevels, int order) {
  /**
   * Checks the cut-offs.
   *
   * @throws IllegalArgumentException for no levels, or an order under 2, which gets the variance
   *     wrong
   */
  public Cutoffs {
    checkArgument(fockLevels >= 1 && order >= 2, "the least cut-offs are 1 level and order 2");
  }
}
