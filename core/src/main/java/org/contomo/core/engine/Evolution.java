package org.contomo.core.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.internal.Memory;
import org.contomo.core.state.Operator;
import org.jspecify.annotations.Nullable;

/**
 * Solves an experiment's master equation between any two times, splitting at the control's
 * breakpoints. A Hamiltonian that varies smoothly is integrated with the fourth-order
 * commutator-free Magnus method. That is a product of exponentials of Lindblad generators, so it is
 * completely positive at any step size. Not thread safe.
 */
final class Evolution {
  private static final double NODE = Math.sqrt(3) / 6;
  private static final double TOLERANCE = 1e-10;
  private static final int MAX_HALVINGS = 14;

  private final Experiment experiment;
  private final Function<Operator, Lindbladian> generatorOf;
  private final double[] breakpoints;
  private final boolean piecewiseConstant;

  /** A breakpoint this near the end of an interval differs from it by rounding only. */
  private final double slack;

  /** A column with no symmetry, on which the error of a step is judged. */
  private final double[][] probe;

  private int lastPiece = -1;
  private @Nullable Lindbladian lastGenerator;

  /** Evolves the d² Pauli components of operators, under these Lindblad operators. */
  Evolution(Experiment experiment, List<Operator> jumps) {
    this(
        experiment,
        Lindbladian.dissipator(experiment.qubits(), jumps)::plus,
        1 << (2 * experiment.qubits()));
  }

  private Evolution(Experiment experiment, Function<Operator, Lindbladian> generatorOf, int size) {
    this.experiment = experiment;
    this.generatorOf = generatorOf;
    breakpoints = Arrays.stream(experiment.control().breakpoints()).distinct().toArray();
    piecewiseConstant = experiment.control().isPiecewiseConstant();
    slack = 1e-13 * experiment.duration();
    double[] irregular = new double[size - 1];
    Arrays.setAll(irregular, i -> StrictMath.sin(1.0 + i * i));
    probe = Matrices.column(1, irregular);
  }

  /** Evolves kets under the Hamiltonian alone. */
  static Evolution ofKets(Experiment experiment) {
    return new Evolution(experiment, Lindbladian::onKets, 2 << experiment.qubits());
  }

  /**
   * Returns, for each sample, the evolution up to its measurement from the one before. Steps inside
   * one constant piece share an object.
   *
   * @param first the columns that the first step evolves, from time 0
   * @param later the columns that the other steps evolve
   * @param pack makes what is kept of the evolved columns
   */
  <T> List<T> betweenMeasurements(
      double[][] first, double[][] later, Function<double[][], T> pack, ToLongFunction<T> size) {
    List<T> steps = new ArrayList<>();
    steps.add(pack.apply(advance(first, 0, Program.instant(experiment, 0))));
    int previousPiece = -1;
    double bytes = 0;
    for (int step = 1; step < experiment.samples(); step++) {
      double begin = Program.instant(experiment, step - 1);
      double end = Program.instant(experiment, step);
      int piece = constantPiece(begin, end);
      if (piece >= 0 && piece == previousPiece) {
        steps.add(steps.get(step - 1));
        continue;
      }
      previousPiece = piece;
      steps.add(pack.apply(advance(later, begin, end)));
      bytes += (double) size.applyAsLong(steps.get(step));
      // Under a smooth control every step differs, so the total is known early.
      Memory.require(
          piecewiseConstant ? bytes : bytes / step * experiment.samples(),
          0.4,
          "the propagators of this time-dependent control",
          "Shorten the duration, bin the samples");
    }
    return steps;
  }

  /** Returns the number of the constant piece that holds a whole interval, or -1 if none does. */
  private int constantPiece(double from, double to) {
    int piece = pieceAfter(from);
    boolean inside = piece == breakpoints.length || breakpoints[piece] >= to - slack;
    return piecewiseConstant && inside ? piece : -1;
  }

  /** Returns the columns of x, each the d² components of an operator, evolved over an interval. */
  double[][] advance(double[][] x, double from, double to) {
    double[][] result = x;
    double start = from;
    for (int piece = pieceAfter(from); start < to; piece++) {
      boolean last = piece == breakpoints.length || breakpoints[piece] >= to - slack;
      double end = last ? to : breakpoints[piece];
      result =
          piecewiseConstant
              ? generator(piece, (start + end) / 2).advance(result, end - start)
              : adapt(result, start, end, 0);
      start = end;
    }
    return result;
  }

  private int pieceAfter(double time) {
    int found = Arrays.binarySearch(breakpoints, time + slack);
    return found >= 0 ? found + 1 : -found - 1;
  }

  private Lindbladian generator(int piece, double time) {
    if (lastGenerator == null || piece != lastPiece) {
      lastGenerator = generatorOf.apply(experiment.hamiltonian(time));
      lastPiece = piece;
    }
    return lastGenerator;
  }

  /** Halves the interval until one step and two half steps agree. */
  private double[][] adapt(double[][] x, double from, double to, int halvings) {
    double middle = (from + to) / 2;
    double[][] coarse = magnus(probe, from, to);
    double[][] fine = magnus(magnus(probe, from, middle), middle, to);
    double error = 0;
    for (int i = 0; i < fine.length; i++) {
      error = Math.max(error, Math.abs(fine[i][0] - coarse[i][0]));
    }
    // Two half steps of a fourth-order method are 16 times nearer the truth than one whole step.
    if (error <= 15 * TOLERANCE || halvings == MAX_HALVINGS) {
      return magnus(magnus(x, from, middle), middle, to);
    }
    return adapt(adapt(x, from, middle, halvings + 1), middle, to, halvings + 1);
  }

  private double[][] magnus(double[][] x, double from, double to) {
    double length = to - from;
    Operator early = experiment.hamiltonian(from + (0.5 - NODE) * length);
    Operator late = experiment.hamiltonian(from + (0.5 + NODE) * length);
    Operator mean = early.plus(late).times(0.5);
    Operator tilt = early.minus(late).times(2 * NODE);
    double[][] half = generatorOf.apply(mean.plus(tilt)).advance(x, length / 2);
    return generatorOf.apply(mean.minus(tilt)).advance(half, length / 2);
  }
}
