package org.contomo.core.engine.internal.program;

/** Draws records from one initial state. Shot k depends only on the seed and k. Not thread safe. */
@FunctionalInterface
public interface Simulator {
  /** Fills a block of records, the first of which is shot {@code firstShot} of the whole run. */
  void simulate(long seed, long firstShot, int shots, double[] records);
}
