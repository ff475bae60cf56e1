package org.contomo.core.engine;

import static org.contomo.core.engine.Lanes.WIDTH;
import static org.contomo.core.engine.Tile.CHUNK;

import java.util.Arrays;

/**
 * Runs each record's effect E backwards and an operator A forwards, and sums E Aᵀ over the records
 * just before every measurement. One thread's working memory for {@link Sensitivity}.
 */
final class Sweep {
  private final Program program;
  private final Products products;
  private final Tile tile;
  private final int[] groups;
  private final double[] identityEffect;
  private final double[][] effects;
  private final double[] strands;

  /** Each lane's Tr(E A). It is the same at every time, so it sets the scale of A. */
  private final double[] overlaps = new double[WIDTH];

  /** Takes, for each time step, the number of the sum that it goes into; they ascend from 0. */
  Sweep(Program program, Lanes lanes, int[] groups) {
    this.program = program;
    this.groups = groups;
    products = Products.of(lanes);
    tile = new Tile(lanes, program.size, program.channels, program.samples);
    identityEffect = new double[program.size];
    Arrays.setAll(identityEffect, row -> program.lastBasis().isPopulation(row) ? 1 : 0);
    effects = new double[program.samples][program.size * WIDTH];
    strands = new double[program.size * program.size * Products.STRANDS];
  }

  /** Returns the sums over some of a block's records, in the basis of the first stage. */
  double[][][] sums(double[] records, double[][] operators, int from, int to) {
    double[][][] sums = new double[groups[groups.length - 1] + 1][program.size][program.size];
    for (int first = from; first < to; first += WIDTH) {
      tile.start(Math.min(WIDTH, to - first), identityEffect);
      backward(records, first);
      exchange(operators, first);
      forward(records, first, sums);
    }
    return sums;
  }

  private void backward(double[] records, int first) {
    for (int step = program.samples - 1; step >= 0; step--) {
      if (step == program.samples - 1 || step % CHUNK == CHUNK - 1) {
        tile.load(records, first, step - step % CHUNK);
      }
      int at = tile.offset(step) + program.channels * WIDTH;
      for (int i = program.stages.length - 1; i >= 0; i--) {
        Stage stage = program.stages[i];
        at -= stage.channels() * WIDTH;
        stage.backward(tile, at);
        if (step % 4 == 0) {
          tile.rescale(stage.basis());
        }
        Program.Link change = program.changes[i];
        if (change != null) {
          tile.multiply(change.backward());
        }
      }
      System.arraycopy(tile.x, 0, effects[step], 0, program.size * WIDTH);
      tile.multiply(program.evolutions[step].backward());
    }
  }

  /** Replaces each lane's finished effect by its operator. */
  private void exchange(double[][] operators, int first) {
    double[] x = tile.x;
    Arrays.fill(overlaps, 0);
    for (int lane = 0; lane < tile.active; lane++) {
      double scale = 1 / x[lane];
      for (int p = 0; p < program.unknownSize; p++) {
        double a = operators[first + lane][p];
        overlaps[lane] += a * x[p * WIDTH + lane] * scale;
        x[p * WIDTH + lane] = a;
      }
    }
  }

  private void forward(double[] records, int first, double[][][] sums) {
    double[] factors = tile.factors;
    for (int step = 0; step < program.samples; step++) {
      if (step % CHUNK == 0) {
        tile.load(records, first, step);
      }
      tile.multiply(program.evolutions[step].forward());
      products.inner(effects[step], tile.x, program.size, factors);
      for (int lane = 0; lane < WIDTH; lane++) {
        factors[lane] = factors[lane] > Double.MIN_NORMAL ? overlaps[lane] / factors[lane] : 0;
      }
      tile.lanes.rescale(tile.x, program.size, factors);
      products.addOuter(effects[step], tile.x, program.size, strands);
      if (step + 1 == program.samples || groups[step + 1] != groups[step]) {
        Products.gather(strands, sums[groups[step]]);
      }
      int at = tile.offset(step);
      for (int i = 0; i < program.stages.length; i++) {
        Program.Link change = program.changes[i];
        if (change != null) {
          tile.multiply(change.forward());
        }
        program.stages[i].forward(tile, at);
        at += program.stages[i].channels() * WIDTH;
      }
    }
  }
}
