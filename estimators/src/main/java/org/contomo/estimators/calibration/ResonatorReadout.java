package org.contomo.estimators.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.contomo.estimators.Measured;
import org.contomo.estimators.calibration.ResonatorFit.Unknown;
import org.contomo.estimators.calibration.ResonatorFit.Values;

/**
 * A dispersive measurement, whose signal rings up. Three things depend on each other, and are found
 * in turn: the mean traces give the signal's shape; shots weighted by that shape show decay and
 * wrong preparation; and with those known, the scatter gives the noise.
 */
final class ResonatorReadout implements Readout {
  /** The means of a shot in which decay and wrong preparation are looked for. */
  private static final int BLOCKS = 6;

  /**
   * The share of the largest signal power below which the ends of a record are left out of them.
   */
  private static final double FAINT = 0.05;

  /**
   * The fall in χ² at which a detuning or a delay counts as seen: by chance, once in 1000 times.
   */
  private static final double SIGNIFICANT = 11;

  /** The relative error above which κ or χ is better left at its guess. */
  private static final double UNTOLD = 0.25;

  /**
   * The references as they were stored.
   *
   * @param channel the measurement's first
   * @param quadratures I and Q, or the one quadrature that is used
   * @param angle the angle of that one
   */
  record Stored(
      ResonatorSettings settings,
      int channel,
      Bins bins,
      List<References> quadratures,
      Optional<Measured> angle) {}

  private final Stored stored;
  private final Whitening filter;
  private final List<References> quadratures;
  private final ResonatorFit shape;
  private final Levels levels;
  private final DetectorNoise noise;

  private ResonatorReadout(Stored stored, Whitening filter) {
    this.stored = stored;
    this.filter = filter;
    quadratures =
        stored.quadratures.stream().map(q -> q.map(signals -> signals.map(filter::apply))).toList();
    ResonatorFit rough = ResonatorFit.search(data(asModelled(), 1), guess());
    levels = levels(rough);
    shape = levels.isCorrected() ? rough.on(data(levels.populations(), 1)) : rough;
    List<DetectorNoise.Scatter> scatter = new ArrayList<>();
    for (int q = 0; q < quadratures.size(); q++) {
      scatter.addAll(levels.scatter(quadratures.get(q), combine(shape, q, -1), stored.bins.dt()));
    }
    noise = new DetectorNoise(scatter.stream().map(part -> part.from(filter.order())).toList());
  }

  /**
   * Returns the readout, unless the references give the same signal.
   *
   * @param quadratures I and Q, or one real trace
   */
  static Optional<Readout> of(
      ResonatorSettings settings, int channel, Bins bins, List<References> quadratures) {
    References.Aligned aligned = References.align(quadratures);
    Stored stored =
        settings.quadratures() == 2
            ? new Stored(settings, channel, bins, quadratures, Optional.empty())
            : new Stored(settings, channel, bins, List.of(aligned.references()), aligned.angle());
    return aligned.references().areDistinct()
        ? Optional.of(new ResonatorReadout(stored, Whitening.NONE))
        : Optional.empty();
  }

  @Override
  public DetectorNoise noise() {
    return noise;
  }

  @Override
  public Readout whitened(Whitening other) {
    return new ResonatorReadout(stored, other);
  }

  @Override
  public Findings findings(int bin) {
    // The fit takes its samples as independent.
    ResonatorFit fit =
        shape.on(data(shape.data().populations(), stored.bins.choose(List.of(noise))));
    List<Unknown> extras = new ArrayList<>(List.of(Unknown.DETUNING, Unknown.DELAY));
    while (!extras.isEmpty()) {
      Map<Unknown, ResonatorFit> freed = new EnumMap<>(Unknown.class);
      for (Unknown extra : extras) {
        freed.put(extra, fit.freeing(extra));
      }
      Map.Entry<Unknown, ResonatorFit> best =
          Collections.min(
              freed.entrySet(), Comparator.comparingDouble(entry -> entry.getValue().misfit()));
      fit = fit.misfit() - best.getValue().misfit() > SIGNIFICANT ? best.getValue() : fit;
      extras.remove(best.getKey());
    }
    Measured chi = fit.errors().apply(values -> values.get(Unknown.CHI));
    // A fit may wander to a large χ, which flatters its relative error.
    double size = Math.min(Math.abs(chi.value()), 2 * Math.abs(guess().get(Unknown.CHI)));
    if (stored.quadratures.size() == 1 && size > 0 && !(chi.sigma() < UNTOLD * size)) {
      fit = fit.holding(Unknown.CHI);
    }
    if (!(fit.errors().apply(values -> values.get(Unknown.LOG_KAPPA)).sigma() < UNTOLD)) {
      fit = fit.holding(Unknown.LOG_KAPPA);
    }
    return new ResonatorFindings(stored, fit, levels, noise.density(bin)).findings();
  }

  private Populations asModelled() {
    return new Populations(0, 1, stored.settings.decay());
  }

  private Values guess() {
    ResonatorSettings settings = stored.settings;
    return new Values(
        Map.of(
            Unknown.LOG_KAPPA,
            StrictMath.log(settings.get("kappa")),
            Unknown.CHI,
            settings.get("chi"),
            Unknown.DETUNING,
            settings.get("detuning"),
            Unknown.DELAY,
            settings.experiment().delay()));
  }

  private ResonatorFit.Data data(Populations populations, int bin) {
    List<ResonatorFit.Trace> traces = new ArrayList<>();
    for (int q = 0; q < quadratures.size(); q++) {
      for (int reference = 0; reference < 2; reference++) {
        Signals binned = quadratures.get(q).get(reference).map(shot -> Bins.means(shot, bin));
        traces.add(new ResonatorFit.Trace(reference, q, binned.meanShot(), varianceOfMean(binned)));
      }
    }
    double[] ones = new double[quadratures.get(0).samples()];
    Arrays.fill(ones, 1);
    return new ResonatorFit.Data(
        traces,
        Bins.means(filter.apply(ones), bin),
        bin * stored.bins.dt(),
        stored.settings.photons(),
        populations);
  }

  /**
   * Returns the variance of each sample's mean. All samples share the typical one, since weights
   * that are themselves noisy spoil a fit; only those that clearly exceed it keep their own.
   */
  private static double[] varianceOfMean(Signals signals) {
    int shots = signals.shots.length;
    double[] variances =
        signals.deviations().map(shot -> Arrays.stream(shot).map(x -> x * x).toArray()).meanShot();
    double typical = Math.max(1e-100, new Median().evaluate(variances));
    double clearly = typical * (1 + 3 * Math.sqrt(2.0 / shots));
    return Arrays.stream(variances)
        .map(variance -> (variance > clearly ? variance : typical) / shots)
        .toArray();
  }

  /**
   * Returns half the sum, or with the sign −1 half the difference, of perfect references' traces.
   */
  private static double[] combine(ResonatorFit fit, int quadrature, int sign) {
    ResonatorFit.Data perfect = fit.data().with(Populations.PERFECT);
    double[] ground = perfect.predict(fit.best(), perfect.field(fit.best(), 0), quadrature);
    double[] excited = perfect.predict(fit.best(), perfect.field(fit.best(), 1), quadrature);
    Arrays.setAll(ground, t -> (ground[t] + sign * excited[t]) / 2);
    return ground;
  }

  /** Finds the levels of shots that are weighted so that a steady qubit gives ±1 throughout. */
  private Levels levels(ResonatorFit fit) {
    List<double[]> middle = new ArrayList<>();
    List<double[]> half = new ArrayList<>();
    double[] power = new double[quadratures.get(0).samples()];
    for (int q = 0; q < quadratures.size(); q++) {
      double[] signal = combine(fit, q, -1);
      middle.add(combine(fit, q, 1));
      half.add(signal);
      Arrays.setAll(power, t -> power[t] + signal[t] * signal[t]);
    }
    double faint = FAINT * Arrays.stream(power).max().orElseThrow();
    int[] strong = IntStream.range(0, power.length).filter(t -> power[t] >= faint).toArray();
    int blocks = Math.min(BLOCKS, strong.length);
    List<Signals> weighted = new ArrayList<>();
    for (int reference = 0; reference < 2; reference++) {
      double[][] means = new double[quadratures.get(0).get(reference).shots.length][blocks];
      for (int block = 0; block < blocks; block++) {
        int[] times =
            Arrays.copyOfRange(
                strong, strong.length * block / blocks, strong.length * (block + 1) / blocks);
        double norm = Arrays.stream(times).mapToDouble(t -> power[t]).sum();
        for (int q = 0; q < quadratures.size(); q++) {
          double[][] shots = quadratures.get(q).get(reference).shots;
          for (int shot = 0; shot < shots.length; shot++) {
            for (int t : times) {
              means[shot][block] += (shots[shot][t] - middle.get(q)[t]) * half.get(q)[t] / norm;
            }
          }
        }
      }
      weighted.add(new Signals(means));
    }
    double dt = stored.bins.dt();
    // The signal shows the qubit as it was about 2/κ before.
    double start =
        Math.max(0, strong[0] * dt - fit.best().get(Unknown.DELAY) - 2 / fit.best().kappa());
    return Levels.of(
        new References(weighted.get(0), weighted.get(1)),
        start,
        (strong[strong.length - 1] + 1 - strong[0]) * dt);
  }
}
