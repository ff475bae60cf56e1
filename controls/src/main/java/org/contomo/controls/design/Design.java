package org.contomo.controls.design;

import java.util.List;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.internal.Words;

/** An experiment with designed drives, and how it compares with the one given. Immutable. */
public final class Design {
  private final Experiment experiment;
  private final boolean changed;
  private final Performance before;
  private final Performance after;
  private final double rateLimit;
  private final List<String> warnings;

  Design(
      Experiment experiment,
      boolean changed,
      Performance before,
      Performance after,
      double rateLimit,
      List<String> warnings) {
    this.experiment = experiment;
    this.changed = changed;
    this.before = before;
    this.after = after;
    this.rateLimit = rateLimit;
    this.warnings = List.copyOf(warnings);
  }

  /**
   * Returns the experiment to run. If the one given was read from settings, this has the same
   * settings with another {@code control}, ready to be written to a file.
   */
  public Experiment experiment() {
    return experiment;
  }

  /** Returns whether the control is new. If not, the search found nothing clearly better. */
  public boolean changed() {
    return changed;
  }

  /** Returns how the control that was given does. */
  public Performance before() {
    return before;
  }

  /** Returns how the control of {@link #experiment} does, as rounded for its file. */
  public Performance after() {
    return after;
  }

  /** Returns the highest rate searched: the one asked for, or less if dt is too coarse for that. */
  public double rateLimit() {
    return rateLimit;
  }

  /** Returns what a user should know, the new experiment's own warnings included. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns the outcome in one plain sentence. */
  public String verdict() {
    if (!changed) {
      return "The search found nothing clearly better than the drives given, so they are kept.";
    }
    if (after.meanTraceInverse().isEmpty()) {
      return "The new drives see "
          + after.fisher().rank()
          + " of the state's "
          + after.fisher().labels().size()
          + " directions, and those given see "
          + before.fisher().rank()
          + ".";
    }
    if (before.meanTraceInverse().isEmpty()) {
      return "The new drives can learn the whole state, which those given cannot.";
    }
    double ratio = after.meanTraceInverse().getAsDouble() / before.meanTraceInverse().getAsDouble();
    return "The new drives give the precision of those given with "
        + (ratio < 1 ? Words.number(100 * ratio, 2) + "% of" : Words.number(ratio, 3) + " times")
        + " the shots.";
  }
}
