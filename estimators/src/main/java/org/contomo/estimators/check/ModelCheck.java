package org.contomo.estimators.check;

import java.util.Collection;
import java.util.Set;
import java.util.TreeSet;
import org.contomo.core.InvalidInputException;
import org.contomo.core.engine.Engine;
import org.contomo.core.estimation.Effects;
import org.contomo.core.estimation.Prior;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.records.RecordSource;
import org.contomo.core.state.DensityMatrix;
import org.contomo.estimators.internal.point.Maximum;

/**
 * Tests whether records could have come from an experiment, whatever the state. Immutable and
 * thread safe; the result has the same bits on any number of threads.
 *
 * <p>It tests the mean, variance and autocorrelation of each channel's innovations, and the score
 * of each parameter and of faults that the experiment leaves out: the overall drive scale,
 * detunings, decay and timing. Its work is bounded, so of a large run it checks an evenly spread
 * sample.
 *
 * <pre>{@code
 * ModelCheck check = ModelCheck.of(engine, experiment);
 * RecordSource records = check.watch(file);
 * DensityMatrix state = ...; // estimated from engine.compile(experiment, records)
 * CheckResult result = check.run(records, state);
 * }</pre>
 */
public final class ModelCheck {
  private final Engine engine;
  private final Experiment experiment;
  private final Set<String> fitted;
  private final long seed;

  private ModelCheck(Engine engine, Experiment experiment, Set<String> fitted, long seed) {
    this.engine = engine;
    this.experiment = experiment;
    this.fitted = fitted;
    this.seed = seed;
  }

  /** Returns the check of an experiment, with seed 0. */
  public static ModelCheck of(Engine engine, Experiment experiment) {
    return new ModelCheck(engine.withWorkers(engine.workers()), experiment, Set.of(), 0);
  }

  /** Returns the check with another seed for the records that it simulates. */
  public ModelCheck withSeed(long seed) {
    return new ModelCheck(engine, experiment, fitted, seed);
  }

  /** Returns the check that allows for these parameters having been fitted to the same records. */
  public ModelCheck withFitted(Collection<String> paths) {
    paths.forEach(experiment::parameter);
    return new ModelCheck(engine, experiment, new TreeSet<>(paths), seed);
  }

  /**
   * Returns the same records, which keep the check's sample while something else reads them to
   * their end. {@link #run} then need not read them again.
   */
  public RecordSource watch(RecordSource records) {
    return new Watched(records, experiment);
  }

  /** Checks records, at the state that the checked ones make most likely. */
  public CheckResult run(RecordSource records) {
    Watched.Sample sample = sample(records);
    Experiment checked = Battery.cut(experiment, sample.rows().samples());
    Effects effects = engine.compile(checked, sample.rows());
    return run(sample, Maximum.near(effects, Prior.FLAT, 0, engine.workers()));
  }

  /**
   * Checks records.
   *
   * @param state an estimate from these records. A poor one costs some power, and no false alarms.
   */
  public CheckResult run(RecordSource records, DensityMatrix state) {
    experiment.initialState(state);
    return run(sample(records), state);
  }

  private CheckResult run(Watched.Sample sample, DensityMatrix state) {
    Plan plan = Plan.of(experiment, sample.available());
    Rows real = sample.rows().with(Watched.thin(sample.rows().rows(), plan.shots()));
    Battery battery = new Battery(engine, experiment, real, state, plan.simulated(), seed);
    Verdict verdict = new Verdict(battery.run(fitted, plan), Glitch.test(experiment, real));
    Experiment checked = battery.checked();
    return new CheckResult(
        verdict, real, () -> new MeanSignal(real, checked.dt(), engine.meanSignal(checked, state)));
  }

  private Watched.Sample sample(RecordSource records) {
    if (records.channels() != experiment.channels().size()
        || records.samples() != experiment.samples()) {
      throw new InvalidInputException(
          records.name()
              + ": the records do not have the experiment's channels and samples. Check dt, the"
              + " duration and the measurements.");
    }
    return (records instanceof Watched watched ? watched : new Watched(records, experiment))
        .sample();
  }
}
