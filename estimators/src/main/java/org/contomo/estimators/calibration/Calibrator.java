package org.contomo.estimators.calibration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import org.contomo.core.InvalidInputException;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.experiment.PauliMeasurement;
import org.contomo.core.internal.Words;
import org.contomo.core.records.RecordSource;
import org.contomo.core.records.Records;
import org.contomo.estimators.Measured;
import org.contomo.estimators.internal.Parameters;

/**
 * Finds each channel's IQ angle, gain, offset and τ, and the bin at which the noise is white
 * enough. Immutable and thread safe.
 *
 * <p>It needs two sets of reference records, <b>taken with the drive off</b>: the <em>ground</em>
 * reference in a state for which every channel's observable is +1, and the <em>excited</em> one in
 * a state for which it is −1. Their numbers are as stored: without gain, offset, angle or bin, and
 * {@link Experiment#storedSamples} long. Relaxation and wrong preparation are corrected for where
 * the references show them. Of long references the first four million numbers are used.
 */
public final class Calibrator {
  private static final int MAX_NUMBERS = 1 << 22;
  private static final int MIN_SHOTS = 10;

  /** A bin must leave a record this many samples, and drop at most this share of it. */
  private static final int MIN_SAMPLES = 4;

  private static final double MAX_WASTE = 0.05;

  private final Experiment experiment;

  /** 0 where the bin is to be found. */
  private final int fixedBin;

  private Calibrator(Experiment experiment, int fixedBin) {
    this.experiment = experiment;
    this.fixedBin = fixedBin;
  }

  /** Returns the calibrator of an experiment, whose τ, gain, offset and control it ignores. */
  public static Calibrator of(Experiment experiment) {
    return new Calibrator(experiment, 0);
  }

  /** Returns the calibrator that gives τ at this bin, and warns if the noise is not white there. */
  public Calibrator withBin(int bin) {
    if (bin < 1 || bin > experiment.storedSamples()) {
      throw new InvalidInputException(
          "the bin must be from 1 to the "
              + experiment.storedSamples()
              + " stored samples of a record, not "
              + bin
              + ".");
    }
    return new Calibrator(experiment, bin);
  }

  /** Calibrates from references that hold one quadrature. */
  public Calibration run(RecordSource ground, RecordSource excited) {
    return run(List.of(ground), List.of(excited));
  }

  /**
   * Calibrates from references that are each one source, or two: I and then Q.
   *
   * @throws InvalidInputException if no channel tells the references apart
   */
  public Calibration run(
      List<? extends RecordSource> ground, List<? extends RecordSource> excited) {
    if (ground.isEmpty() || ground.size() > 2 || ground.size() != excited.size()) {
      throw new InvalidInputException(
          "both references must hold I and Q, or both a single quadrature. Store them alike.");
    }
    List<Records> up = read(ground);
    List<Records> down = read(excited);
    List<String> warnings = new ArrayList<>();
    List<Readout> readouts = new ArrayList<>();
    for (int channel = 0; channel < experiment.channels().size(); channel++) {
      Optional<Readout> readout =
          hasLevels(channel) ? Readout.of(up, down, channel) : Optional.empty();
      readout.ifPresent(readouts::add);
      if (readout.isEmpty()) {
        warnings.add(whyNot(channel));
      }
    }
    String names = up.get(0).name() + " and " + down.get(0).name() + ": ";
    if (readouts.isEmpty()) {
      throw new InvalidInputException(names + String.join(" ", warnings));
    }
    List<Integer> bins = bins();
    int bin = fixedBin > 0 ? fixedBin : chooseBin(readouts, bins);
    List<ChannelCalibration> channels = new ArrayList<>();
    for (Readout readout : readouts) {
      ChannelCalibration found = new ChannelCalibration(experiment, readout, bin, bins);
      if (!(found.tau().value() > 1e-9 * experiment.dt() && Double.isFinite(found.tau().value()))) {
        throw new InvalidInputException(
            names
                + "no noise is left"
                + where(readout.channel)
                + ". Give single shots, as stored.");
      }
      channels.add(found);
      warnings.addAll(readout.warnings(experiment, where(readout.channel)));
      if (!readout.noise.isWhiteEnough(bin, bins)) {
        warnings.add(notWhite(readout, bin, bins.get(bins.size() - 1)));
      }
    }
    return new Calibration(
        experiment, channels, bin, up.get(0).size(), down.get(0).size(), warnings);
  }

  private List<Records> read(List<? extends RecordSource> quadratures) {
    List<Records> read = new ArrayList<>();
    for (RecordSource source : quadratures) {
      int channels = experiment.channels().size();
      if (source.channels() != channels || source.samples() != experiment.storedSamples()) {
        throw new InvalidInputException(
            source.name()
                + ": a reference needs "
                + Words.count(channels, "channel")
                + " of "
                + Words.count(experiment.storedSamples(), "stored sample")
                + ". Give the records before binning.");
      }
      int most = Math.max(MIN_SHOTS, MAX_NUMBERS / (channels * source.samples()));
      Records records = Records.read(source, most);
      if (records.size() < MIN_SHOTS) {
        throw new InvalidInputException(
            source.name()
                + ": a reference needs at least "
                + MIN_SHOTS
                + " shots, and this has "
                + records.size()
                + ". Record more.");
      }
      if (!read.isEmpty() && records.size() != read.get(0).size()) {
        throw new InvalidInputException(
            source.name() + ": I and Q differ in their number of shots.");
      }
      read.add(records);
    }
    return read;
  }

  /** Returns whether a channel rests on one of two levels, with noise that a {@code tau} sets. */
  private boolean hasLevels(int channel) {
    return experiment.settings().isPresent()
        ? Parameters.tauPath(experiment, channel).isPresent()
        : experiment.measurements().get(Parameters.measurement(experiment, channel))
            instanceof PauliMeasurement;
  }

  private String whyNot(int channel) {
    return hasLevels(channel)
        ? "The ground and excited references cannot be told apart"
            + where(channel)
            + ": their mean signals are the same within the noise, so it is not calibrated. Prepare"
            + " states for which the observable is +1 and -1, turn the drive off, or take more"
            + " shots."
        : "The measurement"
            + where(channel)
            + " is not calibrated: it has no tau, or as with fluorescence, ground and excited give"
            + " it the same mean signal. Use estimate with --fit records.gain and --fit"
            + " records.offset.";
  }

  private String notWhite(Readout readout, int bin, int largest) {
    double growth = readout.noise.density(largest).value() / readout.noise.density(bin).value();
    return "The noise"
        + where(readout.channel)
        + " is still correlated at bin "
        + bin
        + " ("
        + Words.number(readout.noise.correlation(bin, 1).value(), 2)
        + " between neighbours"
        + (largest > bin
            ? "; bin " + largest + " gives " + Words.number(growth, 3) + " times its tau"
            : "")
        + "), so error bars will be off. "
        + (fixedBin > 0
            ? "Use a larger bin if the drive allows it."
            : "No bin makes it white: look for drift, pickup, a narrow filter or jumps.");
  }

  private String where(int channel) {
    return experiment.channels().size() == 1 ? "" : " on channel " + channel;
  }

  /** Returns round numbers about a quarter apart, and the bin that was asked for. */
  private List<Integer> bins() {
    int samples = experiment.storedSamples();
    TreeSet<Integer> bins = new TreeSet<>(List.of(1, Math.max(1, fixedBin)));
    for (long decade = 1; decade < samples; decade *= 10) {
      for (double factor : new double[] {1, 1.25, 1.6, 2, 2.5, 3.2, 4, 5, 6.4, 8}) {
        int bin = (int) (factor * decade);
        if (samples / bin >= MIN_SAMPLES && samples % bin <= MAX_WASTE * samples) {
          bins.add(bin);
        }
      }
    }
    return List.copyOf(bins);
  }

  /** Where no bin is white enough, takes the first that comes near the best. */
  private static int chooseBin(List<Readout> readouts, List<Integer> bins) {
    for (int bin : bins) {
      if (readouts.stream().allMatch(readout -> readout.noise.isWhiteEnough(bin, bins))) {
        return bin;
      }
    }
    List<Measured> worst =
        bins.stream()
            .map(
                bin ->
                    readouts.stream()
                        .map(readout -> readout.noise.correlation(bin, 1))
                        .max(Comparator.comparingDouble(found -> Math.abs(found.value())))
                        .orElseThrow())
            .toList();
    double best = worst.stream().mapToDouble(found -> Math.abs(found.value())).min().orElseThrow();
    int index = 0;
    while (Math.abs(worst.get(index).value()) > best + 0.02) {
      index++;
    }
    return bins.get(index);
  }
}
