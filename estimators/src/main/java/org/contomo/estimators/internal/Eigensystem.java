package org.contomo.estimators.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** Functions of a real symmetric matrix that may be singular. */
public final class Eigensystem {
  private final double[] values;
  private final RealMatrix vectors;

  public Eigensystem(RealMatrix matrix) {
    RealMatrix even = matrix.add(matrix.transpose()).scalarMultiply(0.5);
    // The shift keeps the iteration from stalling on a cluster of zeros.
    double shift = even.getFrobeniusNorm() > 0 ? even.getFrobeniusNorm() : 1;
    EigenDecomposition eigen =
        new EigenDecomposition(
            even.add(
                MatrixUtils.createRealIdentityMatrix(even.getRowDimension())
                    .scalarMultiply(shift)));
    values = Arrays.stream(eigen.getRealEigenvalues()).map(value -> value - shift).toArray();
    vectors = eigen.getV();
  }

  /** Returns the matrix with a function applied to each eigenvalue. */
  public RealMatrix map(DoubleUnaryOperator function) {
    RealMatrix scaled = vectors.copy();
    for (int column = 0; column < values.length; column++) {
      scaled.setColumnVector(
          column,
          vectors.getColumnVector(column).mapMultiply(function.applyAsDouble(values[column])));
    }
    return scaled.multiply(vectors.transpose());
  }

  /** Returns the inverse on all directions but those whose eigenvalue is rounding error. */
  public RealMatrix pseudoInverse() {
    double least = 1e-12 * Arrays.stream(values).max().orElseThrow();
    return map(value -> value > least && value > 0 ? 1 / value : 0);
  }

  /** Returns D A D, where D has this diagonal. */
  public static RealMatrix scaled(RealMatrix matrix, double[] diagonal) {
    RealMatrix result = matrix.copy();
    for (int row = 0; row < diagonal.length; row++) {
      for (int column = 0; column < diagonal.length; column++) {
        result.multiplyEntry(row, column, diagonal[row] * diagonal[column]);
      }
    }
    return result;
  }
}
