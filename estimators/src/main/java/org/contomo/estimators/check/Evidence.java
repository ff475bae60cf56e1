package org.contomo.estimators.check;

import java.util.Arrays;
import org.contomo.core.internal.EffectBlock;
import org.contomo.estimators.check.Projection.Residual;

/** The outcome of one test. */
final class Evidence {
  final Statistic statistic;
  final double pValue;

  /**
   * The real shots' sum in standard deviations of the simulated ones, signed. Where one fault makes
   * several tests fail, this is largest for the test that looks for it.
   */
  final double strength;

  private final double[] simulated;
  private final double norm;

  Evidence(Statistic statistic, Residual residual, double[] weights) {
    this.statistic = statistic;
    simulated = residual.simulated();
    norm = Math.sqrt(EffectBlock.dot(simulated, simulated));
    pValue = Tail.pValue(residual, weights);
    int shots = residual.real().length;
    double sum = Arrays.stream(residual.real()).sum() - shots * statistic.explained();
    strength = sum / (norm * Math.sqrt((double) shots / simulated.length));
  }

  /** Returns the correlation of two tests under a right model. */
  double correlation(Evidence other) {
    return EffectBlock.dot(simulated, other.simulated) / (norm * other.norm);
  }

  /** Returns the size of {@link #strength} that would be left if another fault were mended. */
  double strengthGiven(Evidence other) {
    double correlation = correlation(other);
    return Math.abs(strength - correlation * other.strength)
        / Math.sqrt(Math.max(0.01, 1 - correlation * correlation));
  }

  String advice() {
    return statistic.advice().apply(Math.signum(strength));
  }
}
