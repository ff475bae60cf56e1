package org.contomo.estimators.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The mean signal of both references on one channel, whitened and in stored units, beside what the
 * calibration predicts. Neighbouring samples are averaged until at most 256 are left.
 *
 * @param times the middle of each point, in seconds or bare
 * @param ground the ground reference's mean
 * @param excited the excited reference's mean
 * @param groundFit the prediction of the first
 * @param excitedFit the prediction of the second
 * @since 1.1.0
 */
public record ReferenceTraces(
    List<Double> times,
    List<Double> ground,
    List<Double> excited,
    List<Double> groundFit,
    List<Double> excitedFit) {
  private static final int MAX_POINTS = 256;

  /** Takes means and predictions, each for the ground and then the excited reference. */
  static ReferenceTraces of(double start, double dt, List<double[]> means, List<double[]> fits) {
    int samples = means.get(0).length;
    int bin = (samples + MAX_POINTS - 1) / MAX_POINTS;
    Function<double[], List<Double>> points =
        trace -> Arrays.stream(Bins.means(trace, bin)).boxed().toList();
    return new ReferenceTraces(
        IntStream.range(0, samples / bin).mapToObj(k -> start + (k + 0.5) * bin * dt).toList(),
        points.apply(means.get(0)),
        points.apply(means.get(1)),
        points.apply(fits.get(0)),
        points.apply(fits.get(1)));
  }
}
