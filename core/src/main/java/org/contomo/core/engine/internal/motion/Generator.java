package org.contomo.core.engine.internal.motion;

import java.util.Arrays;
import org.contomo.core.InvalidInputException;

/** The sparse real matrix G of an equation dx/dt = G x. Immutable. */
public final class Generator {
  /** The norm of one Taylor step. A longer one needs fewer terms in all, but they cancel as e⁴. */
  private static final double STEP_NORM = 4;

  /** About how many terms such a step takes. */
  private static final int TERMS = 25;

  /** Past this many radians in one step, rounding errors of the phase are no longer negligible. */
  private static final double MAX_NORM = 1e8;

  /** For each row, the columns in which it is not zero, and its values there. */
  private final int[][] columns;

  private final double[][] values;

  private Generator(int[][] columns, double[][] values) {
    this.columns = columns;
    this.values = values;
  }

  /** Collects entries in any order. Those at one place add up. */
  public static final class Builder {
    private final int[][] columns;
    private final double[][] values;
    private final int[] counts;

    public Builder(int size) {
      columns = new int[size][8];
      values = new double[size][8];
      counts = new int[size];
    }

    /** Adds one entry. Rows are short, so its place is found by a scan. */
    public void add(int row, int column, double value) {
      if (value == 0) {
        return;
      }
      int at = 0;
      while (at < counts[row] && columns[row][at] != column) {
        at++;
      }
      if (at == columns[row].length) {
        columns[row] = Arrays.copyOf(columns[row], 2 * at);
        values[row] = Arrays.copyOf(values[row], 2 * at);
      }
      columns[row][at] = column;
      values[row][at] += value;
      counts[row] = Math.max(counts[row], at + 1);
    }

    /** Adds a multiple of a matrix, with its first entry at this row and column. */
    public Builder add(int row, int column, double factor, Generator block) {
      for (int i = 0; i < block.size(); i++) {
        for (int k = 0; k < block.columns[i].length; k++) {
          add(row + i, column + block.columns[i][k], factor * block.values[i][k]);
        }
      }
      return this;
    }

    public Generator build() {
      int[][] keptColumns = new int[counts.length][];
      double[][] keptValues = new double[counts.length][];
      Arrays.setAll(keptColumns, row -> Arrays.copyOf(columns[row], counts[row]));
      Arrays.setAll(keptValues, row -> Arrays.copyOf(values[row], counts[row]));
      return new Generator(keptColumns, keptValues);
    }
  }

  /** Returns the number of rows, and of columns. */
  public int size() {
    return columns.length;
  }

  /** Returns a × this + b × other. */
  Generator mix(double a, double b, Generator other) {
    return new Builder(size()).add(0, 0, a, this).add(0, 0, b, other).build();
  }

  /** Returns Σ G[i][j] × matrix[i][j]. */
  public double dot(double[][] matrix) {
    double sum = 0;
    for (int row = 0; row < size(); row++) {
      for (int k = 0; k < columns[row].length; k++) {
        sum += values[row][k] * matrix[row][columns[row][k]];
      }
    }
    return sum;
  }

  /**
   * Returns exp(time × G) · x, by Taylor series.
   *
   * @throws InvalidInputException if the rates are absurdly high for that time
   */
  public double[][] advance(double[][] x, double time) {
    double norm = 0;
    double entries = 0;
    for (double[] row : values) {
      double sum = 0;
      for (double value : row) {
        sum += Math.abs(value);
      }
      norm = Math.max(norm, sum * time);
      entries += row.length;
    }
    if (!(norm <= MAX_NORM)) {
      throw new InvalidInputException(
          "a rate of the experiment is over 1e8 times the sampling rate. Check the units of the"
              + " rates and lifetimes.");
    }
    int steps = (int) Math.ceil(norm / STEP_NORM);
    int halvings = Integer.SIZE - Integer.numberOfLeadingZeros(steps);
    double bySteps = TERMS * entries * steps * x[0].length;
    double bySquaring = (TERMS * entries + (double) halvings * size() * size()) * size();
    if (bySquaring < bySteps) {
      double[][] power = taylor(Matrices.identity(size()), Math.scalb(time, -halvings), 1);
      for (int i = 0; i < halvings; i++) {
        power = Matrices.product(power, power);
      }
      return Matrices.product(power, x);
    }
    return taylor(x, time / Math.max(1, steps), steps);
  }

  /** Takes steps that are no longer than {@link #STEP_NORM} allows. */
  private double[][] taylor(double[][] x, double time, int steps) {
    double[][] sum = Arrays.stream(x).map(double[]::clone).toArray(double[][]::new);
    double[][] term = new double[size()][x[0].length];
    double[][] next = new double[size()][x[0].length];
    double negligible = 1e-17 * Matrices.largest(x);
    for (int step = 0; step < steps; step++) {
      // The terms shrink from here on, so a negligible one ends the series.
      for (int order = 1; order <= STEP_NORM || Matrices.exceeds(term, negligible); order++) {
        multiply(time / order, order == 1 ? sum : term, next);
        for (int row = 0; row < size(); row++) {
          Matrices.addMultiple(sum[row], 1, next[row]);
        }
        double[][] spare = term;
        term = next;
        next = spare;
      }
    }
    return sum;
  }

  /** out = factor × G · x. Nearly all the time of setting up an experiment is spent here. */
  private void multiply(double factor, double[][] x, double[][] out) {
    for (int row = 0; row < size(); row++) {
      if (x[0].length == 1) {
        out[row][0] = factor * onColumn(columns[row], values[row], x);
      } else {
        onRows(factor, columns[row], values[row], x, out[row]);
      }
    }
  }

  private static double onColumn(int[] at, double[] by, double[][] x) {
    double sum = 0;
    for (int k = 0; k < at.length; k++) {
      sum += by[k] * x[at[k]][0];
    }
    return sum;
  }

  /** Takes four rows of x at once, which saves most of the loads and stores of the sum. */
  private static void onRows(double factor, int[] at, double[] by, double[][] x, double[] sum) {
    Arrays.fill(sum, 0);
    int k = 0;
    for (; k + 4 <= at.length; k += 4) {
      double a = factor * by[k];
      double b = factor * by[k + 1];
      double c = factor * by[k + 2];
      double d = factor * by[k + 3];
      double[] p = x[at[k]];
      double[] q = x[at[k + 1]];
      double[] r = x[at[k + 2]];
      double[] s = x[at[k + 3]];
      for (int j = 0; j < sum.length; j++) {
        sum[j] += (a * p[j] + b * q[j]) + (c * r[j] + d * s[j]);
      }
    }
    for (; k < at.length; k++) {
      Matrices.addMultiple(sum, factor * by[k], x[at[k]]);
    }
  }
}
