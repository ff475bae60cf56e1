package org.contomo.core.internal;

import java.util.List;
import java.util.function.BiConsumer;
import org.contomo.core.Workers;
import org.contomo.core.state.Operator;

/** Sums over effects: the log-likelihood and its first two derivatives. */
public final class Likelihood {
  /** Partial sums are taken over this many fixed shares, whatever the number of threads. */
  private static final int MAX_SHARES = 64;

  private static final int MIN_BLOCKS_A_SHARE = 2;

  private Likelihood() {}

  public static double value(List<EffectBlock> blocks, double[] state, Workers workers) {
    return sum(blocks, 1, workers, (block, total) -> total[0] += value(block, state))[0];
  }

  public static double logScale(List<EffectBlock> blocks) {
    double total = 0;
    for (EffectBlock block : blocks) {
      double part = 0;
      for (int j = 0; j < block.size(); j++) {
        part += block.weight(j) * block.logScales[j];
      }
      total += part;
    }
    return total;
  }

  public static double[] score(List<EffectBlock> blocks, double[] state, Workers workers) {
    return sum(
        blocks,
        state.length,
        workers,
        (block, total) -> {
          double[] factors = block.probabilities(state);
          for (int j = 0; j < factors.length; j++) {
            factors[j] = block.weight(j) == 0 ? 0 : block.weight(j) / factors[j];
          }
          for (int p = 0; p < total.length; p++) {
            total[p] += EffectBlock.dot(factors, block.components[p]);
          }
        });
  }

  public static double[][] information(List<EffectBlock> blocks, double[] state, Workers workers) {
    int n = state.length;
    double[] flat =
        sum(
            blocks,
            n * n,
            workers,
            (block, total) -> {
              double[] factors = block.probabilities(state);
              for (int j = 0; j < factors.length; j++) {
                factors[j] = block.weight(j) == 0 ? 0 : block.weight(j) / (factors[j] * factors[j]);
              }
              double[] scaled = new double[factors.length];
              for (int p = 0; p < n; p++) {
                double[] e = block.components[p];
                for (int j = 0; j < scaled.length; j++) {
                  scaled[j] = factors[j] * e[j];
                }
                for (int q = 0; q <= p; q++) {
                  total[p * n + q] += EffectBlock.dot(scaled, block.components[q]);
                }
              }
            });
    double[][] matrix = new double[n][n];
    for (int p = 0; p < n; p++) {
      for (int q = 0; q <= p; q++) {
        matrix[p][q] = matrix[q][p] = flat[p * n + q];
      }
    }
    return matrix;
  }

  /**
   * Returns λ<sub>max</sub>(G) − N from the score g. Since G = (N − g·c) I + Σ g<sub>P</sub> P, N
   * drops out, and with it the rounding error of a difference between two large numbers.
   */
  public static double gap(double[] state, double[] score) {
    Operator shifted = Operator.ofPauli(-EffectBlock.dot(score, state), score);
    return Double.isFinite(shifted.norm()) ? shifted.spectrum().max() : Double.POSITIVE_INFINITY;
  }

  /** Adds up an array over the blocks, in an order that does not depend on the threads. */
  public static double[] sum(
      List<EffectBlock> blocks,
      int length,
      Workers workers,
      BiConsumer<EffectBlock, double[]> add) {
    int shares = Math.max(1, Math.min(MAX_SHARES, blocks.size() / MIN_BLOCKS_A_SHARE));
    double[] total = new double[length];
    List<double[]> parts =
        workers.map(
            shares,
            share -> {
              double[] part = new double[length];
              int from = (int) ((long) blocks.size() * share / shares);
              int to = (int) ((long) blocks.size() * (share + 1) / shares);
              blocks.subList(from, to).forEach(block -> add.accept(block, part));
              return part;
            });
    for (double[] part : parts) {
      for (int i = 0; i < length; i++) {
        total[i] += part[i];
      }
    }
    return total;
  }

  /** StrictMath keeps the bits the same before and after compilation; products make it rare. */
  private static double value(EffectBlock block, double[] state) {
    double[] probabilities = block.probabilities(state);
    double total = 0;
    double product = 1;
    for (int j = 0; j < probabilities.length; j++) {
      double weight = block.weight(j);
      if (weight != 0 && !(probabilities[j] > 0)) {
        return Double.NEGATIVE_INFINITY;
      }
      if (weight == 1) {
        product *= probabilities[j];
        if (product < 1e-150 || product > 1e150) {
          total += StrictMath.log(product);
          product = 1;
        }
      } else if (weight != 0) {
        total += weight * StrictMath.log(probabilities[j]);
      }
    }
    return total + StrictMath.log(product);
  }
}
