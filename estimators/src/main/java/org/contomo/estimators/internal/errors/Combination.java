package org.contomo.estimators.internal.errors;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.contomo.core.state.Operator;
import org.contomo.core.state.Pauli;

/** A linear function of the state, such as a Pauli component or an element of ρ. Immutable. */
public final class Combination {
  /** The least and the greatest value that a state can give it. */
  final double least;

  final double most;

  private final double constant;
  private final int[] components;
  private final double[] weights;

  private Combination(
      double constant, int[] components, double[] weights, double least, double most) {
    this.constant = constant;
    this.components = components;
    this.weights = weights;
    this.least = least;
    this.most = most;
  }

  /** Returns the Pauli component with this index. */
  public static Combination component(int index) {
    return new Combination(0, new int[] {index}, new double[] {1}, -1, 1);
  }

  /** Returns the real part of an element of ρ. */
  public static Combination realPart(int qubits, int row, int column) {
    Operator unit = unit(qubits, row, column);
    return row == column ? expectation(unit, 0, 1) : expectation(unit, -0.5, 0.5);
  }

  /** Returns the imaginary part of an element of ρ. */
  public static Combination imaginaryPart(int qubits, int row, int column) {
    return expectation(unit(qubits, row, column).times(0, -1), -0.5, 0.5);
  }

  /** Returns |column⟩⟨row|, whose expectation is the element. */
  private static Operator unit(int qubits, int row, int column) {
    double[][] matrix = new double[1 << qubits][1 << qubits];
    matrix[column][row] = 1;
    return Operator.of(matrix);
  }

  /** Returns the real part of Tr(ρ A). */
  private static Combination expectation(Operator a, double least, double most) {
    double[] traces = a.pauliTraces();
    int[] used = IntStream.range(0, traces.length).filter(p -> traces[p] != 0).toArray();
    double[] weights = Arrays.stream(used).mapToDouble(p -> traces[p] / a.dimension()).toArray();
    return new Combination(a.trace() / a.dimension(), used, weights, least, most);
  }

  /** Returns its value for some {@linkplain Pauli#components components}. */
  public double value(double[] state) {
    return constant + change(state);
  }

  /** Returns how much a change of the components changes it. */
  double change(double[] shift) {
    double sum = 0;
    for (int k = 0; k < components.length; k++) {
      sum += weights[k] * shift[components[k]];
    }
    return sum;
  }

  double variance(double[][] covariance) {
    double sum = 0;
    for (int k = 0; k < components.length; k++) {
      sum += weights[k] * change(covariance[components[k]]);
    }
    return Math.max(0, sum);
  }

  /** Returns the nearest value that a state can give it. */
  double clamp(double value) {
    return Math.max(least, Math.min(most, value));
  }

  /** Returns the weights of all the components. */
  double[] gradient(int size) {
    double[] gradient = new double[size];
    for (int k = 0; k < components.length; k++) {
      gradient[components[k]] = weights[k];
    }
    return gradient;
  }

  /** Returns the same function of a larger state, in which component p has the index places[p]. */
  Combination embedded(int[] places) {
    int[] moved = Arrays.stream(components).map(p -> places[p]).toArray();
    return new Combination(constant, moved, weights, least, most);
  }
}
