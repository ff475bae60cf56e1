package org.contomo.core.engine;

import static org.contomo.core.engine.Lanes.WIDTH;
import static org.contomo.core.engine.Tile.CHUNK;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.contomo.core.internal.EffectBlock;

/**
 * Runs a program on blocks of records, a tile of shots at a time. A shot's result depends on
 * nothing but its own samples or random stream. Not thread safe.
 */
final class Kernel {
  /** See {@link Lanes#MAX_EXPONENT}. */
  private static final int STAGES_BETWEEN_RESCALES = 8;

  /** What a forward pass does just before a stage takes its sample. */
  private interface Hook {
    void before(Stage stage, int at);
  }

  private final Program program;
  private final Tile tile;
  private final double[] identityEffect;
  private final double logNormalisation;
  private int sinceRescale;

  Kernel(Program program, Lanes lanes) {
    this.program = program;
    tile = new Tile(lanes, program.size, program.channels, program.samples);
    identityEffect = new double[program.size];
    Arrays.setAll(identityEffect, row -> program.lastBasis().isPopulation(row) ? 1 : 0);
    logNormalisation =
        program.samples * Arrays.stream(program.stages).mapToDouble(Stage::logNormalisation).sum();
  }

  /** Fills a block of records, the first of which is shot {@code firstShot} of the whole run. */
  void simulate(double[] state, long seed, long firstShot, int shots, double[] records) {
    Hook draw = (stage, at) -> stage.draw(tile, at);
    for (int first = 0; first < shots; first += WIDTH) {
      start(shots - first, state);
      tile.seed(seed, firstShot + first);
      for (int chunk = 0; chunk < program.samples; chunk += CHUNK) {
        forward(chunk, Math.min(program.samples, chunk + CHUNK), draw);
        tile.store(tile.samples, records, first, chunk);
      }
    }
  }

  /** Writes the mean and variance of every sample, given the state and the samples before it. */
  void predict(double[] state, double[] records, int shots, double[] means, double[] variances) {
    double[] meanRows = new double[tile.samples.length];
    double[] varianceRows = new double[tile.samples.length];
    Hook predict = (stage, at) -> stage.predict(tile, at, meanRows, varianceRows);
    for (int first = 0; first < shots; first += WIDTH) {
      start(shots - first, state);
      for (int chunk = 0; chunk < program.samples; chunk += CHUNK) {
        tile.load(records, first, chunk);
        forward(chunk, Math.min(program.samples, chunk + CHUNK), predict);
        tile.store(meanRows, means, first, chunk);
        tile.store(varianceRows, variances, first, chunk);
      }
    }
  }

  /**
   * Conditions a state on one record, and returns the logarithm of the record's probability.
   *
   * @param afterSample called after each time step, when {@link #coordinates} may be read
   */
  double filter(double[] state, double[] record, IntConsumer afterSample) {
    start(1, state);
    for (int step = 0; step < program.samples; step++) {
      if (step % CHUNK == 0) {
        tile.load(record, 0, step);
      }
      forward(step, step + 1, (stage, at) -> {});
      afterSample.accept(step);
    }
    double trace = Arrays.stream(program.lastBasis().populations).mapToDouble(i -> tile.x[i]).sum();
    return logNormalisation + tile.totalLogScale(0) + StrictMath.log(trace);
  }

  /** Returns the first lane's coordinates in the program's last basis, as a column. */
  double[][] coordinates() {
    double[][] column = new double[program.size][];
    Arrays.setAll(column, row -> new double[] {tile.x[row * WIDTH]});
    return column;
  }

  /**
   * Compiles a block of records into effects, from position {@code at} of a block. A record that
   * has no effect (it is impossible, or not finite) gets a log scale that is not finite.
   */
  void compile(double[] records, int shots, EffectBlock effects, int at) {
    for (int first = 0; first < shots; first += WIDTH) {
      start(shots - first, identityEffect);
      for (int chunk = (program.samples - 1) / CHUNK * CHUNK; chunk >= 0; chunk -= CHUNK) {
        tile.load(records, first, chunk);
        backward(chunk, Math.min(program.samples, chunk + CHUNK));
      }
      tile.multiply(program.evolutions[0].backward());
      collect(effects, at + first);
    }
  }

  private void collect(EffectBlock effects, int at) {
    double[] x = tile.x;
    for (int lane = 0; lane < tile.active; lane++) {
      effects.logScales[at + lane] =
          logNormalisation + tile.totalLogScale(lane) + StrictMath.log(x[lane]);
    }
    for (int p = 1; p < program.unknownSize; p++) {
      double[] component = effects.components[p - 1];
      for (int lane = 0; lane < tile.active; lane++) {
        component[at + lane] = x[p * WIDTH + lane] / x[lane];
      }
    }
  }

  private void start(int shotsLeft, double[] coordinates) {
    tile.start(Math.min(WIDTH, shotsLeft), coordinates);
    sinceRescale = 0;
  }

  private void forward(int from, int to, Hook hook) {
    for (int step = from; step < to; step++) {
      tile.multiply(program.evolutions[step].forward());
      int at = tile.offset(step);
      for (int i = 0; i < program.stages.length; i++) {
        Stage stage = program.stages[i];
        Program.Link change = program.changes[i];
        if (change != null) {
          tile.multiply(change.forward());
        }
        hook.before(stage, at);
        stage.forward(tile, at);
        keepInRange(stage);
        at += stage.channels() * WIDTH;
      }
    }
  }

  /** Each step starts with the evolution that follows it, and ends just before its first stage. */
  private void backward(int from, int to) {
    for (int step = to - 1; step >= from; step--) {
      int at = tile.offset(step) + program.channels * WIDTH;
      Program.Link after = step + 1 < program.samples ? program.evolutions[step + 1] : null;
      for (int i = program.stages.length - 1; i >= 0; i--) {
        Stage stage = program.stages[i];
        at -= stage.channels() * WIDTH;
        if (after == null) {
          stage.backward(tile, at);
        } else {
          stage.multiplyAndBackward(after.backward(), tile, at);
        }
        keepInRange(stage);
        after = program.changes[i];
      }
    }
  }

  private void keepInRange(Stage stage) {
    if (++sinceRescale == STAGES_BETWEEN_RESCALES) {
      tile.rescale(stage.basis());
      sinceRescale = 0;
    }
  }
}
