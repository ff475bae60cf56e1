package org.contomo.estimators;

import java.util.List;
import org.contomo.core.plugin.Factory;
import org.contomo.core.plugin.Plugin;
import org.contomo.estimators.internal.bayes.BayesianMean;
import org.contomo.estimators.internal.point.LinearInversion;
import org.contomo.estimators.internal.point.Maximum;
import org.contomo.estimators.internal.prior.Priors;
import org.contomo.estimators.internal.squares.LeastSquares;

/**
 * Adds the estimators {@code mle}, {@code mpbe}, {@code bme}, {@code linear} and {@code
 * least-squares}, and the priors {@code hilbert-schmidt}, {@code induced}, {@code bures}, {@code
 * any-rank} and {@code gaussian}.
 */
public final class EstimatorsPlugin implements Plugin {
  /** Creates the plugin; the service loader calls this. */
  public EstimatorsPlugin() {}

  @Override
  public List<Factory<?>> factories() {
    return List.of(
        Maximum.MLE,
        Maximum.MPBE,
        BayesianMean.FACTORY,
        LinearInversion.FACTORY,
        LeastSquares.FACTORY,
        Priors.HILBERT_SCHMIDT,
        Priors.INDUCED,
        Priors.BURES,
        Priors.ANY_RANK,
        Priors.GAUSSIAN);
  }
}
