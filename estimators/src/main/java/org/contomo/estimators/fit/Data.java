package org.contomo.estimators.fit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.plugin.NumericParameter;
import org.contomo.core.records.RecordSource;
import org.contomo.core.records.Records;
import org.contomo.estimators.internal.Parameters;
import org.contomo.estimators.internal.Rescaled;

/** The records as each trial experiment reads them. Not thread safe. */
final class Data {
  private static final int BLOCK_NUMBERS = 1 << 16;

  private final Experiment start;
  private final Function<Experiment, ? extends RecordSource> opener;
  private final boolean turns;
  private Map<String, Double> angles;
  private RecordSource source;
  private double[] otherQuadrature = new double[0];

  /**
   * Takes the records that {@code opener} gives for the starting experiment.
   *
   * @param turns whether an angle is fitted, for which they have to be opened again
   */
  Data(Experiment start, Function<Experiment, ? extends RecordSource> opener, boolean turns) {
    this.start = start;
    this.opener = opener;
    this.turns = turns;
    angles = angles(start, 0);
    source = opener.apply(start);
  }

  /** Returns the first shots, in memory. */
  Data first(int shots) {
    return new Data(start, experiment -> Records.read(opener.apply(experiment), shots), turns);
  }

  Rescaled records(Experiment trial) {
    Map<String, Double> wanted = angles(trial, 0);
    if (!wanted.equals(angles)) {
      angles = wanted;
      source = opener.apply(start.withParameters(wanted));
      otherQuadrature = new double[0];
    }
    return new Rescaled(source, start.layout(), trial.layout());
  }

  /**
   * Adds each shot's log-likelihood in the quadrature that the angle discards, as noise of any mean
   * and variance. Without it, likelihoods at two angles would be those of different data.
   */
  void addOtherQuadrature(Experiment trial, double[] logLikelihoods) {
    if (turns) {
      records(trial);
      if (otherQuadrature.length == 0) {
        RecordSource other = opener.apply(start.withParameters(angles(trial, Math.PI / 2)));
        otherQuadrature = noiseLikelihoods(other, logLikelihoods.length);
      }
      Arrays.setAll(logLikelihoods, shot -> logLikelihoods[shot] + otherQuadrature[shot]);
    }
  }

  private Map<String, Double> angles(Experiment experiment, double shift) {
    Map<String, Double> values = new HashMap<>();
    for (NumericParameter parameter :
        turns ? experiment.parameters() : List.<NumericParameter>of()) {
      if (Parameters.isRecords(parameter.path(), "angle")) {
        values.put(parameter.path(), parameter.value() + shift);
      }
    }
    return values;
  }

  private double[] noiseLikelihoods(RecordSource records, int shots) {
    int channels = records.channels();
    int samples = records.samples();
    double[][] means = new double[channels][shots];
    double[][] squares = new double[channels][shots];
    int block = Math.max(1, BLOCK_NUMBERS / (channels * samples));
    double[] buffer = new double[block * channels * samples];
    try (RecordSource.Reader reader = records.open()) {
      for (int first = 0; first < shots; first += block) {
        int count = reader.read(buffer, Math.min(block, shots - first));
        for (int signal = 0; signal < count * channels; signal++) {
          double mean = 0;
          double sum = 0;
          for (int t = 0; t < samples; t++) {
            mean += buffer[signal * samples + t] / samples;
          }
          for (int t = 0; t < samples; t++) {
            double deviation = buffer[signal * samples + t] - mean;
            sum += deviation * deviation;
          }
          means[signal % channels][first + signal / channels] = mean;
          squares[signal % channels][first + signal / channels] = sum;
        }
      }
    }
    double[] values = new double[shots];
    for (int channel = 0; channel < channels; channel++) {
      // A heterodyne measurement keeps both quadratures.
      if (start.measurements().get(Parameters.measurement(start, channel)).channels().size() > 1) {
        continue;
      }
      double[] mean = means[channel];
      double[] sums = squares[channel];
      double centre = Arrays.stream(mean).average().orElseThrow();
      Arrays.setAll(sums, j -> sums[j] + samples * (mean[j] - centre) * (mean[j] - centre));
      double variance = Math.max(1e-300, Arrays.stream(sums).average().orElseThrow() / samples);
      double constant = samples * StrictMath.log(variance);
      Arrays.setAll(values, j -> values[j] - (sums[j] / variance + constant) / 2);
    }
    return values;
  }
}
