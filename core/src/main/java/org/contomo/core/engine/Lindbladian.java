package org.contomo.core.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.contomo.core.InvalidInputException;
import org.contomo.core.state.Operator;
import org.contomo.core.state.Pauli;

/** A constant generator of the master equation, as a sparse real matrix on the Pauli components. */
final class Lindbladian {
  private static final int MAX_DIRECT_STEPS = 8;

  /** Past this many radians in one step, rounding errors of the phase are no longer negligible. */
  private static final double MAX_NORM = 1e8;

  private final int qubits;
  private final List<Entry> entries;

  private record Entry(int row, int column, double value) {}

  private Lindbladian(int qubits, List<Entry> entries) {
    this.qubits = qubits;
    this.entries = entries;
  }

  /** Returns Σ L ρ L† − {L†L, ρ}/2. */
  static Lindbladian dissipator(int qubits, List<Operator> jumps) {
    List<Entry> entries = new ArrayList<>();
    for (int column = 0; !jumps.isEmpty() && column < 1 << (2 * qubits); column++) {
      Operator p = new Pauli(qubits, column).operator();
      Operator change = Operator.zero(qubits);
      for (Operator jump : jumps) {
        Operator loss = jump.adjoint().times(jump).times(0.5);
        change = change.plus(p.conjugatedBy(jump).minus(loss.times(p).plus(p.times(loss))));
      }
      // The trace is preserved, so row 0 stays empty.
      double[] traces = change.pauliTraces();
      for (int row = 1; row <= traces.length; row++) {
        if (traces[row - 1] != 0) {
          entries.add(new Entry(row, column, traces[row - 1] / p.dimension()));
        }
      }
    }
    return new Lindbladian(qubits, entries);
  }

  /** Returns −iH as it acts on kets, in the coordinates of {@link Matrices#realForm}. */
  static Lindbladian onKets(Operator hamiltonian) {
    double[][] matrix = Matrices.realForm(hamiltonian.times(0, -1));
    List<Entry> entries = new ArrayList<>();
    for (int row = 0; row < matrix.length; row++) {
      for (int column = 0; column < matrix.length; column++) {
        if (matrix[row][column] != 0) {
          entries.add(new Entry(row, column, matrix[row][column]));
        }
      }
    }
    return new Lindbladian(hamiltonian.qubits(), entries);
  }

  /** Returns this generator plus −i[H, ρ]. */
  Lindbladian plus(Operator hamiltonian) {
    List<Entry> all = new ArrayList<>(entries);
    double[] traces = hamiltonian.pauliTraces();
    double negligible = 1e-16 * hamiltonian.norm();
    for (int term = 1; term <= traces.length; term++) {
      if (Math.abs(traces[term - 1]) <= negligible) {
        continue;
      }
      Pauli pauli = new Pauli(qubits, term);
      double rate = 2 * traces[term - 1] / hamiltonian.dimension();
      for (int column = 1; column <= traces.length; column++) {
        int phase = pauli.phase(new Pauli(qubits, column));
        if (phase % 2 == 1) {
          all.add(new Entry(term ^ column, column, phase == 1 ? rate : -rate));
        }
      }
    }
    return new Lindbladian(qubits, all);
  }

  /** Returns exp(time × this) · x, by Taylor series over steps of norm 1 at most. */
  double[][] advance(double[][] x, double time) {
    double[] rowSums = new double[x.length];
    entries.forEach(entry -> rowSums[entry.row()] += Math.abs(entry.value()) * time);
    double norm = Arrays.stream(rowSums).max().orElseThrow();
    if (!(norm <= MAX_NORM)) {
      throw new InvalidInputException(
          "a rate of the experiment is over 1e8 times the sampling rate. Check the units of the"
              + " rates and lifetimes.");
    }
    if (norm > MAX_DIRECT_STEPS) {
      double[][] half = advance(Matrices.identity(x.length), time / 2);
      return Matrices.product(half, Matrices.product(half, x));
    }
    int steps = (int) Math.ceil(norm);
    double[][] result = x;
    for (int step = 0; step < steps; step++) {
      result = taylor(result, time / steps, norm / steps);
    }
    return result;
  }

  private double[][] taylor(double[][] x, double time, double norm) {
    double[][] sum = Arrays.stream(x).map(double[]::clone).toArray(double[][]::new);
    double[][] term = x;
    double bound = norm;
    for (int order = 1; bound > 1e-18; order++) {
      double[][] next = new double[x.length][x[0].length];
      for (Entry entry : entries) {
        Matrices.addMultiple(next[entry.row()], entry.value() * time / order, term[entry.column()]);
      }
      for (int row = 0; row < x.length; row++) {
        Matrices.addMultiple(sum[row], 1, next[row]);
      }
      term = next;
      bound *= norm / (order + 1);
    }
    return sum;
  }
}
