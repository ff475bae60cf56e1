package org.contomo.estimators.check;

import java.util.Arrays;
import org.contomo.core.internal.EffectBlock;
import org.contomo.estimators.check.Projection.Residual;
import org.contomo.estimators.check.Statistic.Kind;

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
    double deviate = Tail.deviate(residual, weights);
    pValue = Tail.ofDeviate(deviate);
    int shots = residual.real().length;
    double sum = Arrays.stream(residual.real()).sum() - shots * statistic.explained();
    double plain = sum / (norm * Math.sqrt((double) shots / simulated.length));
    // A score has long tails, on which noise of the wrong kind puts it arbitrarily far out.
    double most = statistic.kind().isRobust() ? Double.POSITIVE_INFINITY : 1.5 * deviate;
    strength = Math.copySign(Math.min(Math.abs(plain), most), plain);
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

  /**
   * Orders faults. A rate that is well off looks most like dephasing, so rates get a head start.
   */
  double rank() {
    return Math.abs(strength) * (statistic.kind() == Kind.RATE ? 1.4 : 1);
  }

  String advice() {
    return statistic.advice().apply(Math.signum(strength));
  }
}
