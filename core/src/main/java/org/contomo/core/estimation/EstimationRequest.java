package org.contomo.core.estimation;

import org.contomo.core.Progress;
import org.contomo.core.Workers;

/** What an {@link Estimator} is given. Immutable. */
public final class EstimationRequest {
  private final Effects effects;
  private final Prior prior;
  private final long seed;
  private final Workers workers;
  private final Progress progress;

  private EstimationRequest(
      Effects effects, Prior prior, long seed, Workers workers, Progress progress) {
    this.effects = effects;
    this.prior = prior;
    this.seed = seed;
    this.workers = workers;
    this.progress = progress;
  }

  /** Returns a silent request with the flat prior and seed 0, on all cores. */
  public static EstimationRequest of(Effects effects) {
    return new EstimationRequest(effects, Prior.FLAT, 0, Workers.all(), Progress.NONE);
  }

  /** Returns the request with other data. */
  public EstimationRequest withEffects(Effects effects) {
    return new EstimationRequest(effects, prior, seed, workers, progress);
  }

  /** Returns the request with another prior. */
  public EstimationRequest withPrior(Prior prior) {
    return new EstimationRequest(effects, prior, seed, workers, progress);
  }

  /** Returns the request with another seed. */
  public EstimationRequest withSeed(long seed) {
    return new EstimationRequest(effects, prior, seed, workers, progress);
  }

  /** Returns the request on other threads. */
  public EstimationRequest withWorkers(Workers workers) {
    return new EstimationRequest(effects, prior, seed, workers, progress);
  }

  /** Returns the request with an observer. */
  public EstimationRequest withProgress(Progress progress) {
    return new EstimationRequest(effects, prior, seed, workers, progress);
  }

  /** Returns the data. */
  public Effects effects() {
    return effects;
  }

  /** Returns the prior, for an estimator that {@link Estimator#usesPrior uses one}. */
  public Prior prior() {
    return prior;
  }

  /** Returns the seed for all random numbers. */
  public long seed() {
    return seed;
  }

  /** Returns the threads that the estimator may use. */
  public Workers workers() {
    return workers;
  }

  /** Returns the observer that a slow estimator reports to. */
  public Progress progress() {
    return progress;
  }
}
