package org.contomo.core.state;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The eigenvalues and eigenvectors of a Hermitian operator. Immutable.
 *
 * <p>They come from complex Jacobi rotations. Commons Math has no Hermitian solver, and the real
 * embedding doubles every eigenvalue, which leaves the complex eigenvectors of a degenerate state
 * to be sorted out afterwards. Jacobi's method also always converges, at any rank.
 */
public final class Spectrum {
  private static final int MAX_SWEEPS = 60;

  private final double[] values;
  private final Operator vectors;

  Spectrum(Operator operator) {
    int d = operator.dimension();
    Operator hermitian = operator.plus(operator.adjoint()).times(0.5);
    double[][] re = hermitian.realPart();
    double[][] im = hermitian.imaginaryPart();
    double[][] vectorsRe = new double[d][d];
    double[][] vectorsIm = new double[d][d];
    for (int i = 0; i < d; i++) {
      vectorsRe[i][i] = 1;
    }
    double negligible = 1e-18 * hermitian.norm();
    boolean rotated = true;
    for (int sweep = 0; rotated && sweep < MAX_SWEEPS; sweep++) {
      rotated = false;
      for (int p = 0; p < d; p++) {
        for (int q = p + 1; q < d; q++) {
          double size = Math.sqrt(re[p][q] * re[p][q] + im[p][q] * im[p][q]);
          if (size > negligible) {
            eliminate(re, im, vectorsRe, vectorsIm, p, q, size);
            rotated = true;
          }
        }
      }
    }
    int[] order =
        IntStream.range(0, d)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> re[i][i]))
            .mapToInt(Integer::intValue)
            .toArray();
    values = new double[d];
    double[] sortedRe = new double[d * d];
    double[] sortedIm = new double[d * d];
    for (int k = 0; k < d; k++) {
      values[k] = re[order[k]][order[k]];
      for (int row = 0; row < d; row++) {
        sortedRe[row * d + k] = vectorsRe[row][order[k]];
        sortedIm[row * d + k] = vectorsIm[row][order[k]];
      }
    }
    vectors = new Operator(d, sortedRe, sortedIm);
  }

  /** Rotates entry (p, q), of modulus {@code size}, to zero. */
  private static void eliminate(
      double[][] re,
      double[][] im,
      double[][] vectorsRe,
      double[][] vectorsIm,
      int p,
      int q,
      double size) {
    double theta = (re[q][q] - re[p][p]) / (2 * size);
    double tan = Math.copySign(1, theta) / (Math.abs(theta) + Math.sqrt(theta * theta + 1));
    double cos = 1 / Math.sqrt(tan * tan + 1);
    double sinRe = tan * cos * re[p][q] / size;
    double sinIm = tan * cos * im[p][q] / size;
    double first = re[p][p] - tan * size;
    double second = re[q][q] + tan * size;
    rotateColumns(re, im, p, q, cos, sinRe, sinIm);
    rotateColumns(vectorsRe, vectorsIm, p, q, cos, sinRe, sinIm);
    for (int k = 0; k < re.length; k++) {
      re[p][k] = re[k][p];
      im[p][k] = -im[k][p];
      re[q][k] = re[k][q];
      im[q][k] = -im[k][q];
    }
    re[p][p] = first;
    re[q][q] = second;
    re[p][q] = re[q][p] = im[p][q] = im[q][p] = im[p][p] = im[q][q] = 0;
  }

  private static void rotateColumns(
      double[][] re, double[][] im, int p, int q, double cos, double sinRe, double sinIm) {
    for (int k = 0; k < re.length; k++) {
      double pRe = re[k][p];
      double pIm = im[k][p];
      double qRe = re[k][q];
      double qIm = im[k][q];
      re[k][p] = cos * pRe - (sinRe * qRe + sinIm * qIm);
      im[k][p] = cos * pIm - (sinRe * qIm - sinIm * qRe);
      re[k][q] = cos * qRe + (sinRe * pRe - sinIm * pIm);
      im[k][q] = cos * qIm + (sinRe * pIm + sinIm * pRe);
    }
  }

  /** Returns the eigenvalues in ascending order. */
  public double[] values() {
    return values.clone();
  }

  /** Returns the smallest eigenvalue. */
  public double min() {
    return values[0];
  }

  /** Returns the largest eigenvalue. */
  public double max() {
    return values[values.length - 1];
  }

  /** Returns the unitary whose columns are the eigenvectors, in the order of {@link #values}. */
  public Operator vectors() {
    return vectors;
  }

  /** Returns the function of the operator, such as its square root. */
  public Operator map(DoubleUnaryOperator function) {
    return withValues(Arrays.stream(values).map(function).toArray());
  }

  /** Returns the operator with the same eigenvectors and other eigenvalues. */
  public Operator withValues(double[] eigenvalues) {
    int d = values.length;
    if (eigenvalues.length != d) {
      throw new IllegalArgumentException(d + " eigenvalues are needed, not " + eigenvalues.length);
    }
    double[] diagonal = new double[d * d];
    for (int i = 0; i < d; i++) {
      diagonal[i * d + i] = eigenvalues[i];
    }
    return new Operator(d, diagonal, new double[d * d]).conjugatedBy(vectors);
  }
}
