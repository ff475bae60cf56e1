package org.contomo.estimators.fit;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.contomo.core.Contomo;
import org.contomo.core.InvalidInputException;
import org.contomo.core.Progress;
import org.contomo.core.engine.Engine;
import org.contomo.core.estimation.EstimationRequest;
import org.contomo.core.estimation.Estimator;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.plugin.NumericParameter;
import org.contomo.core.records.RecordSource;
import org.contomo.core.records.Records;
import org.contomo.estimators.internal.Parameters;
import org.contomo.estimators.internal.Shots;

/**
 * Finds the parameters and the state that are together most likely. Immutable and thread safe; the
 * result has the same bits on any number of threads.
 *
 * <p>The experiment's values are the start. Rates are looked for within 30% of theirs, on the first
 * few thousand shots; the maximum is then refined on all the shots, which are streamed once for
 * each parameter in each step.
 *
 * <pre>{@code
 * FitResult fit = ParameterFit.of(contomo, experiment, List.of("control.drives.0.rate")).run(records);
 * }</pre>
 */
public final class ParameterFit {
  /** Bound the shots of the search: by count, by memory, and in units of {@link Shots#stepWork}. */
  private static final int SEARCH_SHOTS = 5000;

  private static final double SEARCH_NUMBERS = 1 << 22;
  private static final double SEARCH_WORK = 1e9;
  private static final int LEAST_SEARCH_SHOTS = 1000;

  private static final long SEED = 0xf17_5eedL;

  private final Contomo contomo;
  private final Experiment experiment;
  private final List<String> paths;
  private final Progress progress;

  private ParameterFit(
      Contomo contomo, Experiment experiment, List<String> paths, Progress progress) {
    this.contomo = contomo;
    this.experiment = experiment;
    this.paths = paths;
    this.progress = progress;
  }

  /**
   * Returns the fit of some of {@link Experiment#parameters}. The path of a list or a map stands
   * for all the numbers in it, as {@code records.gain} does for the gain of each channel.
   *
   * @throws InvalidInputException if a path holds no real number, or one that cannot be fitted
   */
  public static ParameterFit of(Contomo contomo, Experiment experiment, Collection<String> paths) {
    if (paths.isEmpty()) {
      throw new InvalidInputException("there is nothing to fit. Name at least one parameter.");
    }
    List<String> all =
        paths.stream().flatMap(path -> expand(experiment, path).stream()).distinct().toList();
    return new ParameterFit(contomo, experiment, all, Progress.NONE);
  }

  /** Returns the fit that reports its passes over a large run to an observer. */
  public ParameterFit withProgress(Progress progress) {
    return new ParameterFit(contomo, experiment, paths, progress);
  }

  /** Fits records that were read with the starting experiment's gain and offset. */
  public FitResult run(RecordSource records) {
    if (turns()) {
      throw new InvalidInputException(
          "fitting records.angle needs both quadratures. Pass a function that opens the records"
              + " for an experiment.");
    }
    return run(unused -> records);
  }

  /**
   * Fits the records that a function opens for an experiment, which lets the angle be fitted too.
   */
  public FitResult run(Function<Experiment, ? extends RecordSource> opener) {
    Engine silent = contomo.engine().withProgress(Progress.NONE);
    Data data = new Data(experiment, opener, turns());
    int searched = searchShots();
    Profile profile = profile(silent, experiment, data.first(searched));
    Ascent top = RateSearch.run(profile, experiment);
    if (profile.shots(top.point()) == searched
        && data.records(experiment).shots().orElse(-1) != searched) {
      Progress fitting = (task, done, total) -> progress.update("fitting", done, total);
      profile = profile(silent.withProgress(fitting), experiment, data);
      top = Ascent.climb(profile, profile.at(top.point().experiment()));
    }

    Point point = top.point();
    double[] start =
        profile.parameters(experiment).stream().mapToDouble(NumericParameter::value).toArray();
    Slope slope = information(silent, top, profile.shots(point));
    FitErrors uncertainty = new FitErrors(profile, point, slope, start);
    List<FittedParameter> fitted = new ArrayList<>();
    for (NumericParameter parameter : profile.parameters(point.experiment())) {
      int i = fitted.size();
      fitted.add(new FittedParameter(parameter, start[i], uncertainty.sigma(i)));
    }
    List<String> warnings = new ArrayList<>(uncertainty.warnings());
    if (!top.converged()) {
      warnings.add(
          0,
          "The fit did not reach a maximum, so its values and error bars cannot be trusted. Start"
              + " nearer the truth, fit fewer parameters, or look for a limit that one of them has"
              + " met, such as t2 = 2 t1.");
    }
    return new FitResult(point, data.records(point.experiment()), fitted, uncertainty, warnings);
  }

  /** Few shots give a poor covariance of their scores, so more are simulated to find it. */
  private Slope information(Engine engine, Ascent top, int shots) {
    Point point = top.point();
    int unknowns = point.state().pauli().length + paths.size();
    int enough = (int) Math.min(300 + 5 * unknowns, 4 * SEARCH_NUMBERS / recordLength());
    if (2 * shots > enough || turns()) {
      return top.slope();
    }
    Records simulated = engine.simulate(point.experiment(), point.state(), enough, SEED);
    Data data = new Data(point.experiment(), unused -> simulated, false);
    Slope expected = profile(engine, point.experiment(), data).slope(point);
    return top.slope().withInformation(expected, (double) shots / enough);
  }

  private Profile profile(Engine engine, Experiment start, Data data) {
    Estimator mle = contomo.estimator("mle");
    return new Profile(
        engine,
        effects ->
            mle.estimate(EstimationRequest.of(effects).withWorkers(engine.workers())).state(),
        start,
        paths,
        data);
  }

  private int searchShots() {
    double affordable = SEARCH_WORK / (Shots.stepWork(experiment) * experiment.samples());
    double shots = Math.min(SEARCH_SHOTS, Math.max(LEAST_SEARCH_SHOTS, affordable));
    return (int) Math.max(1, Math.min(shots, SEARCH_NUMBERS / recordLength()));
  }

  private int recordLength() {
    return experiment.samples() * experiment.channels().size();
  }

  private boolean turns() {
    return paths.stream().anyMatch(path -> Parameters.isRecords(path, "angle"));
  }

  private static List<String> expand(Experiment experiment, String path) {
    if (Parameters.isTiming(path)) {
      throw new InvalidInputException(
          path
              + " cannot be fitted: it is the digitiser's clock, which sets the unit of every rate"
              + " and the length of a record. Fit the rates and tau instead.");
    }
    List<String> found =
        experiment.parameters().stream()
            .map(NumericParameter::path)
            .filter(known -> (known + ".").startsWith(path + "."))
            .toList();
    if (found.isEmpty()) {
      try {
        experiment.parameter(path);
      } catch (InvalidInputException e) {
        throw new InvalidInputException(
            "cannot fit: "
                + e.getMessage()
                + " A parameter that is absent or given by name needs a number to start from.",
            e);
      }
    }
    boolean gaussian = experiment.channels().stream().allMatch(c -> c.tau().isPresent());
    if (!gaussian && path.startsWith("records")) {
      throw new InvalidInputException(
          path + " can be fitted only where every channel's noise is Gaussian. Give its value.");
    }
    return found;
  }
}
