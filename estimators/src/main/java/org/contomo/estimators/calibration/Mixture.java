package org.contomo.estimators.calibration;

import java.util.Arrays;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.contomo.core.internal.EffectBlock;
import org.contomo.estimators.Measured;
import org.contomo.estimators.internal.Eigensystem;
import org.contomo.estimators.internal.Statistics;

/**
 * Fits both references, by expectation maximisation, as a mixture of histories: a shot starts on
 * either level, and one on the excited level may relax at any time. Each shot is reduced to the
 * means of a few blocks of time, whose noise may have any covariance, so correlated noise is not
 * mistaken for jumps.
 */
final class Mixture {
  private static final int MAX_SHOTS = 10_000;
  private static final int MAX_ITERATIONS = 400;
  private static final double TOLERANCE = 5e-3;
  private static final double STEP = 1e-6;

  // The parameters, in units in which the references' means are ±1. The covariance follows them.
  private static final int OFFSET = 0;
  private static final int GAIN = 1;
  private static final int EXCITED = 2;
  private static final int HAZARD = 4;
  private static final int COVARIANCE = 5;

  private final double origin;
  private final double unit;
  private final int blocks;

  /**
   * The times at which a shot may relax. History 0 is never excited, and the last never relaxes.
   */
  private final int cells;

  /** By history and block: the mean of the observable. */
  private final double[][] shapes;

  /** By reference, shot and block. */
  private final double[][][] data;

  private final RealMatrix squares;
  private final int shots;
  private final double[] fitted;
  private final double evidence;

  /** What one pass over the shots gathers. */
  private final class Expectation {
    final double[] logLikelihoods = new double[shots];
    final double[][] counts = new double[2][cells + 2];
    final double[][] sums = new double[cells + 2][blocks];

    double total() {
      return Arrays.stream(logLikelihoods).sum();
    }
  }

  Mixture(Signals ground, Signals excited, double offset, double gain) {
    origin = offset;
    unit = gain;
    blocks = Math.min(ground.samples(), ground.shots.length + excited.shots.length < 500 ? 3 : 6);
    cells = 2 * blocks;
    data = new double[][][] {reduce(ground), reduce(excited)};
    shots = data[0].length + data[1].length;
    shapes = new double[cells + 2][blocks];
    for (int history = 0; history < shapes.length; history++) {
      double jump = (history - 0.5) / cells * ground.samples();
      for (int block = 0; block < blocks; block++) {
        int from = edge(ground, block);
        double share = (jump - from) / (edge(ground, block + 1) - from);
        shapes[history][block] = 1 - 2 * Math.max(0, Math.min(1, share));
      }
    }
    RealMatrix all = MatrixUtils.createRealMatrix(shots, blocks);
    all.setSubMatrix(data[0], 0, 0);
    all.setSubMatrix(data[1], data[0].length, 0);
    squares = all.transpose().multiply(all);

    double[] perfect = fit(new double[] {0, 1, 0, 1, 0});
    fitted = fit(new double[] {0, 1, 0.02, 0.96, 0.1 / cells});
    evidence = 2 * (expect(fitted).total() - expect(perfect).total());
  }

  /** Returns twice the gain in log-likelihood over perfect references. */
  double evidence() {
    return evidence;
  }

  Levels levels() {
    RealMatrix covariance = parameterCovariance();
    Measured offset = new Measured(fitted[OFFSET], Math.sqrt(covariance.getEntry(OFFSET, OFFSET)));
    return new Levels(
        new Measured(origin + unit * offset.value(), Math.abs(unit) * offset.sigma()),
        Statistics.scaled(
            new Measured(fitted[GAIN], Math.sqrt(covariance.getEntry(GAIN, GAIN))), unit),
        Arrays.copyOfRange(fitted, EXCITED, EXCITED + 2),
        -cells * StrictMath.log1p(-fitted[HAZARD]),
        0);
  }

  private int edge(Signals signals, int block) {
    return (int) ((long) signals.samples() * block / blocks);
  }

  private double[][] reduce(Signals signals) {
    double[][] reduced = new double[Math.min(MAX_SHOTS, signals.shots.length)][blocks];
    for (int block = 0; block < blocks; block++) {
      double[] means = signals.means(edge(signals, block), edge(signals, block + 1));
      for (int shot = 0; shot < reduced.length; shot++) {
        reduced[shot][block] = (means[shot] - origin) / unit;
      }
    }
    return reduced;
  }

  private double[] fit(double[] start) {
    double[] parameters = Arrays.copyOf(start, COVARIANCE + blocks * (blocks + 1) / 2);
    double spread = Math.max(1e-6, squares.getTrace() / (shots * blocks) - 1);
    for (int block = 0; block < blocks; block++) {
      parameters[entry(block, block)] = spread;
    }
    double previous = Double.NEGATIVE_INFINITY;
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      Expectation expectation = expect(parameters);
      if (!(expectation.total() - previous > TOLERANCE)) {
        break;
      }
      previous = expectation.total();
      parameters = maximise(parameters, expectation);
    }
    return parameters;
  }

  private static int entry(int row, int column) {
    int larger = Math.max(row, column);
    return COVARIANCE + larger * (larger + 1) / 2 + Math.min(row, column);
  }

  /** Returns the logarithm of the noise's covariance, or with {@code inverse} its inverse. */
  private RealMatrix noise(double[] parameters, boolean inverse) {
    double[][] matrix = new double[blocks][blocks];
    for (int row = 0; row < blocks; row++) {
      for (int column = 0; column < blocks; column++) {
        matrix[row][column] = parameters[entry(row, column)];
      }
    }
    return new Eigensystem(MatrixUtils.createRealMatrix(matrix))
        .map(v -> inverse ? 1 / Math.max(v, 1e-9) : StrictMath.log(Math.max(v, 1e-9)));
  }

  private RealVector mean(double[] parameters, int history) {
    return new ArrayRealVector(shapes[history])
        .mapMultiply(parameters[GAIN])
        .mapAdd(parameters[OFFSET]);
  }

  private double prior(double[] parameters, int reference, int history) {
    double excited = parameters[EXCITED + reference];
    double survives = excited * StrictMath.pow(1 - parameters[HAZARD], history - 1);
    return history == 0 ? 1 - excited : history > cells ? survives : survives * parameters[HAZARD];
  }

  private Expectation expect(double[] parameters) {
    RealMatrix precision = noise(parameters, true);
    double logDeterminant = noise(parameters, false).getTrace();
    Expectation result = new Expectation();
    double[][] pulls = new double[shapes.length][];
    double[] constants = new double[shapes.length];
    double[] terms = new double[shapes.length];
    int shot = 0;
    for (int reference = 0; reference < 2; reference++) {
      for (int history = 0; history < shapes.length; history++) {
        double[] mean = mean(parameters, history).toArray();
        pulls[history] = precision.operate(mean);
        constants[history] =
            StrictMath.log(Math.max(0, prior(parameters, reference, history)))
                - EffectBlock.dot(mean, pulls[history]) / 2;
      }
      for (double[] x : data[reference]) {
        double largest = Double.NEGATIVE_INFINITY;
        for (int history = 0; history < terms.length; history++) {
          terms[history] = constants[history] + EffectBlock.dot(x, pulls[history]);
          largest = Math.max(largest, terms[history]);
        }
        double total = 0;
        for (int history = 0; history < terms.length; history++) {
          terms[history] = StrictMath.exp(terms[history] - largest);
          total += terms[history];
        }
        for (int history = 0; history < terms.length; history++) {
          double weight = terms[history] / total;
          result.counts[reference][history] += weight;
          for (int block = 0; block < blocks; block++) {
            result.sums[history][block] += weight * x[block];
          }
        }
        double quadratic = EffectBlock.dot(x, precision.operate(x));
        result.logLikelihoods[shot++] =
            largest + StrictMath.log(total) - (quadratic + logDeterminant) / 2;
      }
    }
    return result;
  }

  private double[] maximise(double[] old, Expectation seen) {
    double[] next = old.clone();
    RealMatrix precision = noise(old, true);
    RealMatrix normal = MatrixUtils.createRealMatrix(2, 2);
    RealVector right = new ArrayRealVector(2);
    double jumps = 0;
    double chances = 0;
    for (int history = 0; history < shapes.length; history++) {
      double count = seen.counts[0][history] + seen.counts[1][history];
      RealMatrix design = MatrixUtils.createRealMatrix(new double[][] {shapes[0], shapes[history]});
      RealMatrix weighted = design.multiply(precision);
      normal = normal.add(weighted.multiply(design.transpose()).scalarMultiply(count));
      right = right.add(weighted.operate(new ArrayRealVector(seen.sums[history])));
      jumps += history > 0 && history <= cells ? count : 0;
      chances += count * Math.min(history, cells);
    }
    RealVector levels = new Eigensystem(normal).pseudoInverse().operate(right);
    next[OFFSET] = levels.getEntry(0);
    next[GAIN] = levels.getEntry(1);
    next[HAZARD] = Math.min(0.99, jumps / chances);
    for (int reference = 0; reference < 2; reference++) {
      next[EXCITED + reference] =
          Math.max(0, 1 - seen.counts[reference][0] / data[reference].length);
    }
    RealMatrix scatter = squares;
    for (int history = 0; history < shapes.length; history++) {
      double count = seen.counts[0][history] + seen.counts[1][history];
      RealVector mean = mean(next, history);
      RealMatrix cross = mean.outerProduct(new ArrayRealVector(seen.sums[history]));
      scatter =
          scatter
              .add(mean.outerProduct(mean).scalarMultiply(count))
              .subtract(cross.add(cross.transpose()));
    }
    for (int row = 0; row < blocks; row++) {
      for (int column = 0; column <= row; column++) {
        next[entry(row, column)] = scatter.getEntry(row, column) / shots;
      }
    }
    return next;
  }

  /** Inverts the covariance of the shots' scores. */
  private RealMatrix parameterCovariance() {
    double[] here = expect(fitted).logLikelihoods;
    RealMatrix scores = MatrixUtils.createRealMatrix(fitted.length, shots);
    double[] units = new double[fitted.length];
    for (int i = 0; i < fitted.length; i++) {
      double[] moved = fitted.clone();
      double step = i >= COVARIANCE ? STEP * fitted[COVARIANCE] : fitted[i] > 0.5 ? -STEP : STEP;
      moved[i] += step;
      double[] score = expect(moved).logLikelihoods;
      Arrays.setAll(score, shot -> (score[shot] - here[shot]) / step);
      scores.setRow(i, score);
      units[i] = 1 / Math.sqrt(Math.max(1e-100, EffectBlock.dot(score, score)));
    }
    RealMatrix information = Eigensystem.scaled(scores.multiply(scores.transpose()), units);
    return Eigensystem.scaled(
        new Eigensystem(information).map(value -> 1 / Math.max(value, 1e-12)), units);
  }
}
