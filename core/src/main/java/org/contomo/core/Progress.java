package org.contomo.core;

/** Observes a long computation. Calls may come from any thread, but never two at once. */
@FunctionalInterface
public interface Progress {
  /** The observer that does nothing. */
  Progress NONE = (task, done, total) -> {};

  /**
   * Reports how far a task has come.
   *
   * @param task what is being done, such as {@code compiling}
   * @param done units finished so far
   * @param total units in all, or -1 where that is not known yet
   */
  void update(String task, long done, long total);
}
