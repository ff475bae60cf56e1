package org.contomo.core.internal;

import java.util.random.RandomGenerator;

/** Exact sampling of the quadratures of a field that holds at most one photon. */
public final class Quadratures {
  private Quadratures() {}

  /**
   * Draws z from the standard normal density times 1 + b·z + c(|z|² − count), in one or two
   * dimensions. The second quadrature is drawn from its distribution given the first.
   *
   * @param out receives z
   */
  public static void draw(
      int count, double b1, double b2, double c, RandomGenerator random, double[] out) {
    double z = drawOne(1 - c, b1, c, random);
    out[0] = z;
    if (count == 2) {
      out[1] = drawOne(1 - 2 * c + z * (b1 + c * z), b2, c, random);
    }
  }

  /**
   * Draws from the normal density times a + b z + c z². The even part is a mixture of a normal and
   * a signed Maxwell variate, and the odd part then decides the sign.
   */
  private static double drawOne(double a, double b, double c, RandomGenerator random) {
    double z = random.nextGaussian();
    if (random.nextDouble() * (a + c) < c) {
      double y = random.nextGaussian();
      double x = random.nextGaussian();
      z = Math.sqrt(x * x + y * y + z * z);
    }
    double even = a + c * z * z;
    // The sign is random, so multiplying by it beats a branch that is mispredicted half the time.
    return z * Math.copySign(1, b * z - (2 * random.nextDouble() - 1) * even);
  }
}
