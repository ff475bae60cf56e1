package org.contomo.core.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.contomo.core.RandomStreams;

/** The three inequalities by which Chantasri et al. keep a two-qubit state physical. */
class PositivityConstraintsTest {
  @Property(seed = "1", tries = 300)
  void theConstraintsAgreeWithTheEigenvalues(@ForAll long seed) {
    RandomGenerator random = RandomStreams.of(seed, 0);
    double stretch = 0.7 + 1.2 * Math.pow(random.nextDouble(), 3);
    double[] c =
        Arrays.stream(RandomStates.hilbertSchmidt(2, random).pauli())
            .map(x -> x * stretch)
            .toArray();
    RealMatrix d = MatrixUtils.createRealMatrix(4, 4);
    for (int index = 0; index < 16; index++) {
      d.setEntry(index / 4, index % 4, index == 0 ? 1 : c[index - 1]);
    }
    RealVector u = d.getColumnVector(0).getSubVector(1, 3);
    RealVector v = d.getRowVector(0).getSubVector(1, 3);
    RealMatrix b = d.getSubMatrix(1, 3, 1, 3);
    double determinant = new LUDecomposition(b).getDeterminant();
    RealMatrix cofactors = MatrixUtils.inverse(b).transpose().scalarMultiply(determinant);
    double norm = square(d.getFrobeniusNorm());
    double twist = u.dotProduct(b.operate(v)) - determinant;

    double first = 4 - norm;
    double second = 2 * twist - (norm - 2);
    double third =
        8 * twist
            + square(norm - 2)
            + 8 * u.dotProduct(cofactors.operate(v))
            - 4
                * (square(u.getNorm() * v.getNorm())
                    + square(b.preMultiply(u).getNorm())
                    + square(b.operate(v).getNorm())
                    + square(cofactors.getFrobeniusNorm()));

    double[] eigenvalues = DensityMatrix.matrixOf(c).spectrum().values();
    boolean positive = eigenvalues[0] >= 0;
    assertThat(first >= 0 && second >= 0 && third >= 0).isEqualTo(positive);
    assertThat(third)
        .isCloseTo(256 * Arrays.stream(eigenvalues).reduce(1, (x, y) -> x * y), within(1e-9));
    Statistics.collect(positive);
    Statistics.coverage(
        checker -> {
          checker.check(true).percentage(share -> share > 20);
          checker.check(false).percentage(share -> share > 20);
        });
  }

  private static double square(double x) {
    return x * x;
  }
}
