package org.contomo.controls.design;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.contomo.controls.analysis.Analyzer;
import org.contomo.controls.internal.Sampling;
import org.contomo.core.InvalidInputException;
import org.contomo.core.Progress;
import org.contomo.core.RandomStreams;
import org.contomo.core.engine.Engine;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.internal.Words;
import org.contomo.core.state.DensityMatrix;
import org.contomo.core.state.States;
import org.jspecify.annotations.Nullable;

/**
 * Searches for the drives that minimise Tr F⁻¹, the total variance of the state's components, and
 * keeps the model and the measurements. It works for any of those and from any control. Immutable
 * and thread safe; a seed gives the same design on any number of threads.
 *
 * <pre>{@code
 * Design design =
 *     new Designer(contomo.engine())
 *         .withSegments(10)
 *         .design(experiment, experiment.parseRate("3 turns"));
 * }</pre>
 */
public final class Designer {
  private static final int MAX_SEGMENTS = 1000;
  private static final double MAX_EFFORT = 1000;

  /** A drive that was written as the limit is not over it. */
  private static final double SLACK = 1e-9;

  private final Engine engine;
  private int segments = 1;
  private @Nullable DensityMatrix state;
  private double robustness;
  private double effort = 1;
  private long seed = 1;
  private Progress progress = Progress.NONE;

  /** Creates a designer of constant drives for the maximally mixed state, with the seed 1. */
  public Designer(Engine engine) {
    this.engine = engine;
  }

  /** Returns this designer changing the drives in that many equal segments; 1 keeps them fixed. */
  public Designer withSegments(int segments) {
    require(
        segments >= 1 && segments <= MAX_SEGMENTS,
        "the number of segments must be from 1 to " + MAX_SEGMENTS + ", not " + segments + ".");
    return with(copy -> copy.segments = segments);
  }

  /** Returns this designer minimising at a state of the unknown qubits, which may be pure. */
  public Designer withState(DensityMatrix state) {
    return with(copy -> copy.state = state);
  }

  /**
   * Returns this designer minimising the mean of Tr F⁻¹ over all the ways in which each qubit's
   * drive, and the model's Hamiltonian, can be too strong or too weak by a fraction such as 0.05.
   */
  public Designer withRobustness(double fraction) {
    require(
        fraction >= 0 && fraction <= 0.5,
        "the rates may be off by 0 to 50%, not " + Words.number(100 * fraction) + "%.");
    return with(copy -> copy.robustness = fraction);
  }

  /**
   * Returns this designer doing that multiple of the usual work. Under 1/4, the figures before and
   * after get fewer records too.
   */
  public Designer withEffort(double effort) {
    require(
        effort > 0 && effort <= MAX_EFFORT,
        "the effort must be above 0 and at most 1000, not " + Words.number(effort) + ".");
    return with(copy -> copy.effort = effort);
  }

  /** Returns this designer with another seed. */
  public Designer withSeed(long seed) {
    return with(copy -> copy.seed = seed);
  }

  /** Returns this designer reporting to an observer. */
  public Designer withProgress(Progress progress) {
    return with(copy -> copy.progress = progress);
  }

  /**
   * Returns the experiment with better drives. The control given is kept unless the new one sees
   * more of the state or is better by two standard errors, on records that the search never saw.
   * The limit comes first, though: a control that exceeds it is always replaced.
   *
   * @param maxRate the highest Rabi rate of each qubit's drive, in radians per unit of time; see
   *     {@link Experiment#parseRate}
   */
  public Design design(Experiment experiment, double maxRate) {
    require(
        maxRate > 0 && Double.isFinite(maxRate),
        "the largest rate must be above 0, not " + Words.number(maxRate) + ".");
    require(
        segments <= experiment.samples(),
        segments
            + " segments are more than the record's "
            + Words.count(experiment.samples(), "sample")
            + ". Use fewer.");
    DensityMatrix target = state == null ? States.mixed(experiment.unknownQubits().size()) : state;
    List<Drift> drifts = Drift.corners(experiment, robustness);
    long shots = (long) Math.ceil(Math.min(1, 4 * effort) * Sampling.usualShots(experiment));
    Analyzer analyzer =
        new Analyzer(engine).withState(target).withSimulatedShots(shots).withProgress(progress);
    Performance before =
        new Performance(experiment, drifts, analyzer, RandomStreams.derive(seed, 1));

    double limit = Resolution.limit(experiment, maxRate);
    Schedule best =
        new Search(engine, experiment, segments, limit, progress)
            .run(target, drifts, effort, RandomStreams.derive(seed, 0));
    Experiment found =
        experiment.settings().isPresent()
            ? experiment.with("control", ControlSection.of(best, experiment, limit))
            : experiment.withControl(best);
    Performance after = new Performance(found, drifts, analyzer, RandomStreams.derive(seed, 2));

    double peak = before.peakRate(experiment.qubits());
    boolean tooFast = peak > maxRate * (1 + SLACK);
    boolean changed = tooFast || after.beats(before);
    Experiment chosen = changed ? found : experiment;
    List<String> warnings = new ArrayList<>(chosen.warnings());
    if (limit < maxRate) {
      warnings.add(
          "Samples of "
              + experiment.formatTime(experiment.dt())
              + " cannot follow drives at "
              + ControlSection.rate(maxRate, experiment)
              + ", so the search stayed within "
              + ControlSection.rate(limit, experiment)
              + ". Shorten dt to use the whole range.");
    }
    if (tooFast) {
      warnings.add(
          "The drives given reach "
              + ControlSection.rate(peak, experiment)
              + ", over the limit of "
              + ControlSection.rate(maxRate, experiment)
              + ", so they could not be kept."
              + (before.beats(after) ? " The best found within the limit are worse." : ""));
    } else if (changed && after.isWorseAsWritten(before)) {
      warnings.add(
          "The new drives are better when the rates are off, and worse than those given when the"
              + " rates are exact.");
    }
    Performance result = changed ? after : before;
    if (result.fisher().traceInverse().isEmpty()) {
      warnings.add(
          "No drives were found that learn the whole state. Check that every unknown qubit is"
              + " coupled to a measured one, or allow more segments.");
    }
    return new Design(chosen, changed, before, result, limit, warnings);
  }

  private Designer with(Consumer<Designer> change) {
    Designer copy = new Designer(engine);
    copy.segments = segments;
    copy.state = state;
    copy.robustness = robustness;
    copy.effort = effort;
    copy.seed = seed;
    copy.progress = progress;
    change.accept(copy);
    return copy;
  }

  private static void require(boolean holds, String message) {
    if (!holds) {
      throw new InvalidInputException(message);
    }
  }
}
