package org.contomo.estimators.internal.point;

import org.contomo.core.state.Operator;

/**
 * The d² real coordinates of a Hermitian matrix in some basis. Coordinate i d + j is the diagonal
 * entry for i = j, the real part of entry (i, j) for i &lt; j, and its imaginary part for i &gt; j.
 */
public final class HermitianCoordinates {
  private HermitianCoordinates() {}

  /**
   * Returns, by coordinate, the Pauli components that it stands for in the basis of v's columns.
   */
  public static double[][] images(Operator v) {
    int d = v.dimension();
    double[][] images = new double[d * d][];
    double[][] re = new double[d][d];
    double[][] im = new double[d][d];
    for (int i = 0; i < d; i++) {
      for (int j = i; j < d; j++) {
        double size = i == j ? 1 : 2;
        for (int a = 0; a < d; a++) {
          for (int b = 0; b < d; b++) {
            re[a][b] = size * (v.re(a, i) * v.re(b, j) + v.im(a, i) * v.im(b, j));
            im[a][b] = size * (v.im(a, i) * v.re(b, j) - v.re(a, i) * v.im(b, j));
          }
        }
        Operator outer = Operator.of(re, im);
        images[i * d + j] = outer.pauliTraces();
        if (i != j) {
          images[j * d + i] = outer.times(0, -1).pauliTraces();
        }
      }
    }
    return images;
  }
}
