package org.contomo.core.engine;

import static com.google.common.base.Preconditions.checkArgument;
import static org.contomo.core.engine.Lanes.WIDTH;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.contomo.core.Workers;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.internal.Memory;
import org.contomo.core.records.RecordSource;
import org.contomo.core.records.Records;
import org.contomo.core.state.Pauli;

/**
 * How the effects of records change with a piecewise constant control. One pass backwards and one
 * forwards give the derivatives for all pieces and all terms, at the cost of about three
 * compilations. The bits do not depend on the threads or the kernel. Immutable and thread safe.
 */
public final class Sensitivity {
  private static final int MAX_SHARES = 16;

  /** A share has at least this many rows over all its tiles, to be worth its set-up. */
  private static final int MIN_ROWS_A_SHARE = 256;

  private final Workers workers;
  private final DoubleFunction<Lanes> lanes;

  /** Works on these threads. */
  public Sensitivity(Workers workers) {
    this(workers, Arithmetic.READING::forWork);
  }

  Sensitivity(Workers workers, DoubleFunction<Lanes> lanes) {
    this.workers = workers;
    this.lanes = lanes;
  }

  /**
   * Returns the gradient of Σ<sub>j</sub> (a<sub>j0</sub> + a<sub>j</sub>·e<sub>j</sub>)
   * p<sub>j</sub>/p̄<sub>j</sub>. Here e<sub>j</sub> is the effect of record j, p<sub>j</sub> its
   * probability under the maximally mixed state, and p̄<sub>j</sub> that probability held fixed.
   * With a<sub>j</sub> = (1, c)/(1 + e<sub>j</sub>·c) this is the gradient of the log-likelihood of
   * the state c.
   *
   * <p>The motion inside one sample is integrated by Simpson's rule and without the decoherence, so
   * the relative error is about dt/2T₂.
   *
   * @param experiment one whose control is piecewise constant
   * @param weights for each record a<sub>j0</sub> and then a<sub>j</sub>, over the components of
   *     the unknown qubits; a<sub>j0</sub> + a<sub>j</sub>·e<sub>j</sub> must be positive
   * @return for each piece between the control's breakpoints, and each string P on all the qubits
   *     in {@link Pauli#components} order, the derivative by Ω of a term (Ω/2) P in that piece
   */
  public double[][] gradient(Experiment experiment, Records records, double[][] weights) {
    Program program = Program.of(experiment);
    checkArgument(experiment.control().isPiecewiseConstant(), "the control must be in pieces");
    checkArgument(
        records.channels() == program.channels && records.samples() == program.samples,
        "the records do not fit the experiment");
    checkArgument(
        weights.length == records.size()
            && Arrays.stream(weights).allMatch(a -> a.length == program.unknownSize),
        "each record needs %s weights",
        program.unknownSize);
    double[] flat = new double[Math.multiplyExact(records.size(), program.recordLength())];
    try (RecordSource.Reader reader = records.open()) {
      reader.read(flat, records.size());
    }
    double[] edges = Arrays.stream(experiment.control().breakpoints()).distinct().toArray();
    int[] groups = groups(experiment, edges);
    double[][] torques = torques(program, groups, flat, weights);
    double[][] gradient = new double[edges.length + 1][program.size - 1];
    for (int step = 0; step < groups.length; step++) {
      if (step == 0 || groups[step] != groups[step - 1]) {
        integrate(experiment, edges, step, torques[groups[step]], gradient);
      }
    }
    return gradient;
  }

  /** Numbers the time steps so that consecutive ones inside the same piece share a number. */
  private static int[] groups(Experiment experiment, double[] edges) {
    int[] groups = new int[experiment.samples()];
    for (int step = 1; step < groups.length; step++) {
      boolean same =
          step > 1
              && piece(edges, Program.instant(experiment, step - 2))
                  == piece(edges, Program.instant(experiment, step));
      groups[step] = groups[step - 1] + (same ? 0 : 1);
    }
    return groups;
  }

  private static int piece(double[] edges, double time) {
    int found = Arrays.binarySearch(edges, time);
    return found >= 0 ? found + 1 : -found - 1;
  }

  /**
   * The general stage takes positive operators only, so there each is split into the difference of
   * two.
   */
  private double[][] torques(Program program, int[] groups, double[] records, double[][] weights) {
    if (Arrays.stream(program.stages).noneMatch(GeneralStage.class::isInstance)) {
      return sweep(program, groups, records, weights);
    }
    double[][] raised = new double[weights.length][];
    double[][] shifts = new double[weights.length][program.unknownSize];
    for (int shot = 0; shot < weights.length; shot++) {
      shifts[shot][0] = Arrays.stream(weights[shot]).map(Math::abs).sum();
      raised[shot] = weights[shot].clone();
      raised[shot][0] += shifts[shot][0];
    }
    return add(
        sweep(program, groups, records, raised), -1, sweep(program, groups, records, shifts));
  }

  /** Returns, for each group and string P, the derivative by the angle of a rotation about P. */
  private double[][] sweep(Program program, int[] groups, double[] records, double[][] weights) {
    int tiles = (weights.length + WIDTH - 1) / WIDTH;
    int shares =
        Math.max(1, Math.min(MAX_SHARES, tiles / Math.max(4, MIN_ROWS_A_SHARE / program.size)));
    int count = groups[groups.length - 1] + 1;
    Memory.require(
        8.0 * program.size * ((double) program.samples * WIDTH + (double) count * program.size),
        0.5 / Math.min(shares, workers.threads()),
        "the effects along a record",
        "Use fewer segments, bin the samples");
    Basis basis = program.stages[0].basis();
    Lanes chosen = lanes.apply(3 * weights.length * program.work());
    return workers
        .map(
            shares,
            share -> {
              int from = tiles * share / shares * WIDTH;
              int to = Math.min(weights.length, tiles * (share + 1) / shares * WIDTH);
              return commutators(
                  basis, new Sweep(program, chosen, groups).sums(records, weights, from, to));
            })
        .stream()
        .reduce(new double[count][program.size], (sum, part) -> add(sum, 1, part));
  }

  /** Returns Tr(E · −i[P/2, A]) for every P, from each sum of E Aᵀ. */
  private static double[][] commutators(Basis basis, double[][][] sums) {
    int size = basis.size();
    int qubits = Integer.numberOfTrailingZeros(size) / 2;
    double[][] forStates = basis.inverse();
    double[][] forEffects = Matrices.transpose(basis.rows);
    double[][] torques = new double[sums.length][size];
    for (int group = 0; group < sums.length; group++) {
      double[][] byState =
          Matrices.product(
              forStates, Matrices.transpose(Matrices.product(forEffects, sums[group])));
      for (int term = 1; term < size; term++) {
        for (int column = 1; column < size; column++) {
          int phase = new Pauli(qubits, term).phase(new Pauli(qubits, column));
          torques[group][term] += phase % 2 * (2 - phase) * byState[column][term ^ column];
        }
      }
    }
    return torques;
  }

  /** Carries a torque back through the time before a step's measurement. It turns as a state. */
  private static void integrate(
      Experiment experiment, double[] edges, int step, double[] torque, double[][] gradient) {
    double begin = step == 0 ? 0 : Program.instant(experiment, step - 1);
    double end = Program.instant(experiment, step);
    double[][] late = Matrices.transpose(new double[][] {torque});
    for (int piece = piece(edges, end); end > begin; piece--) {
      double start = piece == 0 ? begin : Math.max(begin, edges[piece - 1]);
      double length = end - start;
      Lindbladian reversed =
          Lindbladian.dissipator(experiment.qubits(), List.of())
              .plus(experiment.hamiltonian(start + length / 2).times(-1));
      double[][] middle = reversed.advance(late, length / 2);
      double[][] early = reversed.advance(middle, length / 2);
      for (int p = 1; p < torque.length; p++) {
        gradient[piece][p - 1] += length / 6 * (late[p][0] + 4 * middle[p][0] + early[p][0]);
      }
      late = early;
      end = start;
    }
  }

  private static double[][] add(double[][] sum, double factor, double[][] part) {
    for (int row = 0; row < sum.length; row++) {
      Matrices.addMultiple(sum[row], factor, part[row]);
    }
    return sum;
  }
}
