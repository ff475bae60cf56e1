package org.contomo.core.engine.internal.stage;

import static org.contomo.core.engine.internal.lanes.Lanes.WIDTH;

import java.util.Arrays;
import org.contomo.core.engine.internal.lanes.Lanes;
import org.contomo.core.engine.internal.lanes.Tile;
import org.contomo.core.engine.internal.lanes.Transfer;
import org.contomo.core.experiment.PauliMeasurement;

/** A Gaussian Pauli measurement. It is diagonal in its basis, and so is its own adjoint. */
public final class PauliStage implements FlashStage {
  private final Basis basis;
  private final double strength;
  private final double dephasing;
  private final int[] factorOfRow;
  private final int[] plusPopulations;

  public PauliStage(PauliMeasurement measurement, double dt, Basis basis) {
    this.basis = basis;
    strength = dt / measurement.tau();
    dephasing = measurement.extraDephasing(dt);
    int[] factors = new int[basis.size()];
    int[] byEigenvalue = {Lanes.MINUS, Lanes.COHERENCE, Lanes.PLUS};
    Arrays.setAll(
        factors, row -> byEigenvalue[1 + basis.eigenvalue(row, measurement.observable())]);
    factorOfRow = factors;
    plusPopulations = basis.offsets(row -> basis.isPopulation(row) && factors[row] == Lanes.PLUS);
  }

  @Override
  public Basis basis() {
    return basis;
  }

  @Override
  public int channels() {
    return 1;
  }

  @Override
  public double logNormalisation() {
    return StrictMath.log(strength / (2 * Math.PI)) / 2;
  }

  @Override
  public void draw(Tile tile, int step, int at) {
    tile.lanes.drawPauli(populations(tile), tile.noise, Math.sqrt(1 / strength), tile.samples, at);
  }

  @Override
  public void predict(Tile tile, int step, int at, double[] means, double[] variances) {
    double[] sums = populations(tile);
    for (int lane = 0; lane < WIDTH; lane++) {
      double mean = 2 * sums[lane] / sums[WIDTH + lane] - 1;
      means[at + lane] = mean;
      variances[at + lane] = 1 / strength + (1 - mean * mean);
    }
  }

  @Override
  public void forward(Tile tile, int step, int at) {
    tile.lanes.gaussianFactors(tile.samples, at, strength, dephasing, tile.factors, tile.logScale);
    tile.lanes.weigh(tile.x, factorOfRow, tile.factors);
  }

  @Override
  public void backward(Tile tile, int step, int at) {
    forward(tile, step, at);
  }

  @Override
  public void multiplyAndBackward(Transfer matrix, Tile tile, int step, int at) {
    tile.lanes.gaussianFactors(tile.samples, at, strength, dephasing, tile.factors, tile.logScale);
    tile.multiplyAndWeigh(matrix, factorOfRow);
  }

  /** Returns two rows: the population of the eigenvalue +1, and the trace. */
  private double[] populations(Tile tile) {
    tile.lanes.sum(tile.x, plusPopulations, tile.factors, 0);
    tile.lanes.sum(tile.x, basis.populations, tile.factors, WIDTH);
    return tile.factors;
  }
}
