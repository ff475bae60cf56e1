package org.contomo.core.engine.internal.program;

import static org.contomo.core.engine.internal.lanes.Lanes.WIDTH;
import static org.contomo.core.engine.internal.lanes.Tile.CHUNK;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.contomo.core.engine.internal.lanes.Lanes;
import org.contomo.core.engine.internal.lanes.Tile;
import org.contomo.core.engine.internal.lanes.Transfer;
import org.contomo.core.engine.internal.motion.Flashes;
import org.contomo.core.engine.internal.motion.Matrices;
import org.contomo.core.engine.internal.motion.QubitMotion;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.experiment.PauliMeasurement;
import org.contomo.core.experiment.internal.Flash;
import org.contomo.core.state.DensityMatrix;
import org.contomo.core.state.Operator;
import org.contomo.core.state.Spectrum;

/**
 * Simulates a lossless experiment with commuting Pauli measurements. Such an experiment keeps a
 * pure state pure, so each shot starts in an eigenvector of the state and evolves 2d real numbers
 * rather than d². The records have exactly the same distribution.
 *
 * <p>The coordinates are the real and then the imaginary parts of the amplitudes, in a basis of
 * common eigenvectors of the observables.
 */
public final class KetProgram {
  private final int samples;
  private final int size;
  private final Transfer[] evolutions;
  private final List<Readout> readouts;
  private final int[] allRows;

  /** One channel: dt/τ, each row's factor, and the offsets of the rows with eigenvalue ±1. */
  private static final class Readout {
    final double strength;
    final int[] factorOfRow;
    final int[] plusRows;

    Readout(double strength, Operator diagonal) {
      int d = diagonal.dimension();
      this.strength = strength;
      int[] factors = new int[2 * d];
      Arrays.setAll(factors, row -> diagonal.re(row % d, row % d) > 0 ? Lanes.PLUS : Lanes.MINUS);
      factorOfRow = factors;
      plusRows =
          IntStream.range(0, 2 * d)
              .filter(row -> factors[row] == Lanes.PLUS)
              .map(row -> row * WIDTH)
              .toArray();
    }
  }

  private KetProgram(Experiment experiment, List<PauliMeasurement> measurements) {
    samples = experiment.samples();
    size = 2 << experiment.qubits();
    allRows = IntStream.range(0, size).map(row -> row * WIDTH).toArray();
    // With these weights, different joint eigenspaces have different eigenvalues.
    Operator sum = Operator.zero(experiment.qubits());
    for (var observable :
        measurements.stream().map(PauliMeasurement::observable).distinct().toList()) {
      sum = sum.times(2).plus(observable.operator());
    }
    Operator toEigenbasis = sum.spectrum().vectors().adjoint();
    readouts =
        measurements.stream()
            .map(
                m ->
                    new Readout(
                        experiment.dt() / m.tau(),
                        m.observable().operator().conjugatedBy(toEigenbasis)))
            .toList();
    double[][] basis = Matrices.realForm(toEigenbasis);
    evolutions =
        Flashes.between(
                experiment,
                QubitMotion.ofKets(experiment),
                Matrices.identity(size),
                Matrices.transpose(basis),
                matrix -> new Transfer(Matrices.product(basis, matrix)),
                Transfer::bytes)
            .toArray(Transfer[]::new);
  }

  /** Returns the program, if the experiment is of this kind. */
  static Optional<KetProgram> of(Experiment experiment) {
    List<Flash> flashes = FlashProgram.flashes(experiment);
    List<PauliMeasurement> paulis = FlashProgram.leadingCommutingPaulis(flashes);
    boolean lossless =
        paulis.size() == flashes.size()
            && paulis.stream().allMatch(measurement -> measurement.efficiency() == 1)
            && experiment.model().jumpOperators().isEmpty();
    return lossless ? Optional.of(new KetProgram(experiment, paulis)) : Optional.empty();
  }

  /** Returns a simulator for one thread, given the state of all the qubits. */
  public Simulator simulator(DensityMatrix state, Lanes lanes) {
    Tile tile = new Tile(lanes, size, 3, readouts.size(), samples, readouts.size() * samples);
    Spectrum spectrum = state.spectrum();
    return (seed, firstShot, shots, records) -> {
      for (int first = 0; first < shots; first += WIDTH) {
        tile.start(Math.min(WIDTH, shots - first), new double[0]);
        tile.seed(seed, firstShot + first);
        prepare(tile, spectrum);
        for (int chunk = 0; chunk < samples; chunk += CHUNK) {
          advance(tile, chunk, Math.min(samples, chunk + CHUNK));
          tile.store(tile.samples, records, first, chunk);
        }
      }
    };
  }

  /** Puts each lane in an eigenvector, picked with the probability of its eigenvalue. */
  private static void prepare(Tile tile, Spectrum spectrum) {
    double[] weights = spectrum.values();
    int d = weights.length;
    int row = tile.noise.uniformRow();
    for (int lane = 0; lane < WIDTH; lane++) {
      int pick = d - 1;
      for (double left = tile.noise.uniforms[row + lane] - weights[pick]; left > 0 && pick > 0; ) {
        left -= weights[--pick];
      }
      for (int i = 0; i < d; i++) {
        tile.x[i * WIDTH + lane] = spectrum.vectors().re(i, pick);
        tile.x[(d + i) * WIDTH + lane] = spectrum.vectors().im(i, pick);
      }
    }
  }

  private void advance(Tile tile, int from, int to) {
    Lanes lanes = tile.lanes;
    for (int step = from; step < to; step++) {
      tile.multiply(evolutions[step]);
      for (int channel = 0; channel < readouts.size(); channel++) {
        Readout readout = readouts.get(channel);
        int at = tile.offset(step) + channel * WIDTH;
        lanes.sumSquares(tile.x, readout.plusRows, tile.factors, 0);
        lanes.sumSquares(tile.x, allRows, tile.factors, WIDTH);
        lanes.drawPauli(
            tile.factors, tile.noise, Math.sqrt(1 / readout.strength), tile.samples, at);
        // A drawn sample is never unlikely enough to shrink a ket by more than a few powers of ten.
        if ((step * readouts.size() + channel) % 16 == 0) {
          for (int lane = 0; lane < WIDTH; lane++) {
            int exponent = Math.getExponent(tile.factors[WIDTH + lane]) / 2;
            tile.factors[lane] = Double.longBitsToDouble((1023L - exponent) << 52);
          }
          lanes.rescale(tile.x, size, tile.factors);
        }
        // Amplitudes change by the square root of what populations do.
        lanes.gaussianFactors(
            tile.samples, at, readout.strength / 2, 1, tile.factors, tile.logScale);
        lanes.weigh(tile.x, readout.factorOfRow, tile.factors);
      }
    }
  }
}
