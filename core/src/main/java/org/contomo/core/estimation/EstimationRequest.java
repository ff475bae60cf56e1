package org.contomo.core.estimation;

import org.contomo.core.Workers;

/** What an {@link Estimator} is given. Immutable. */
public final class EstimationRequest {
  private final Effects effects;
  private final long seed;
  private final Workers workers;

  private EstimationRequest(Effects effects, long seed, Workers workers) {
    this.effects = effects;
    this.seed = seed;
    this.workers = workers;
  }

  /** Returns a request with seed 0, on all cores. */
  public static EstimationRequest of(Effects effects) {
    return new EstimationRequest(effects, 0, Workers.all());
  }

  /** Returns the request with another seed. */
  public EstimationRequest withSeed(long seed) {
    return new EstimationRequest(effects, seed, workers);
  }

  /** Returns the request on other threads. */
  public EstimationRequest withWorkers(Workers workers) {
    return new EstimationRequest(effects, seed, workers);
  }

  /** Returns the data. */
  public Effects effects() {
    return effects;
  }

  /** Returns the seed for all random numbers. */
  public long seed() {
    return seed;
  }

  /** Returns the threads that the estimator may use. */
  public Workers workers() {
    return workers;
  }
}
