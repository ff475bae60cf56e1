package org.contomo.estimators.fit;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.contomo.core.engine.Engine;
import org.contomo.core.estimation.Effects;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.records.RecordSource;
import org.contomo.core.records.Records;
import org.contomo.core.runs.RecordRun;
import org.contomo.core.state.DensityMatrix;
import org.contomo.estimators.internal.Parameters;
import org.contomo.estimators.internal.Rescaled;
import org.contomo.estimators.internal.Shots;

/** One run in a fit: the parameters that it shares, and its records under trial values of them. */
final class FitRun {
  private final RecordRun run;
  private final List<String> paths;
  private final int[] shared;
  private final UnaryOperator<RecordSource> excerpt;
  private final double weight;

  /** The records as they were last opened, and the values that they were opened with. */
  private RecordSource source;

  private Map<String, Double> opened;

  /**
   * A run under trial values.
   *
   * @param values those of {@link #own}
   * @param logJacobian turns a shot's log-density in these samples into that of the stored numbers
   * @param discarded what a fitted angle leaves out of the records
   */
  record Trial(
      Map<String, Double> values,
      Experiment experiment,
      Effects effects,
      double logJacobian,
      Optional<OtherQuadrature> discarded) {}

  /**
   * Takes a run whose experiment has the starting values.
   *
   * @param paths all the parameters of the fit
   * @param shared the positions among them of those that apply to this run
   */
  FitRun(RecordRun run, List<String> paths, int[] shared) {
    this(run, paths, shared, UnaryOperator.identity(), 1);
  }

  private FitRun(
      RecordRun run,
      List<String> paths,
      int[] shared,
      UnaryOperator<RecordSource> excerpt,
      double weight) {
    this.run = run;
    this.paths = paths;
    this.shared = shared;
    this.excerpt = excerpt;
    this.weight = weight;
    source = excerpt.apply(run.records());
    opened = readingValues(run.experiment(), 0);
  }

  /** Returns the run's first shots, in memory. */
  FitRun first(int shots) {
    return new FitRun(run, paths, shared, records -> Records.read(records, shots), weight);
  }

  /** Returns simulated records that stand in for the run's, each counting as part of a shot. */
  FitRun replacedBy(Experiment experiment, Records simulated, double weight) {
    RecordRun other = RecordRun.of(experiment, simulated);
    return new FitRun(
        run.state().map(other::withState).orElse(other),
        paths,
        shared,
        UnaryOperator.identity(),
        weight);
  }

  RecordRun run() {
    return run;
  }

  /** Returns how many shots one of its records stands for. */
  double weight() {
    return weight;
  }

  boolean shares(int parameter) {
    return Arrays.stream(shared).anyMatch(i -> i == parameter);
  }

  /** Returns the state that the run starts in, given the unknown one. */
  DensityMatrix state(DensityMatrix unknown) {
    return run.state().map(Shots::neverImpossible).orElse(unknown);
  }

  /** Returns the values that apply to this run, by path, out of those of all the parameters. */
  Map<String, Double> own(double[] values) {
    Map<String, Double> own = new LinkedHashMap<>();
    Arrays.stream(shared).forEach(i -> own.put(paths.get(i), values[i]));
    return own;
  }

  /** Returns the experiment with trial values, unless its plugins refuse them. */
  Optional<Experiment> experiment(double[] values) {
    return shared.length == 0
        ? Optional.of(run.experiment())
        : Parameters.tryWith(run.experiment(), own(values));
  }

  Trial trial(Engine engine, double[] values, Experiment experiment) {
    Rescaled records = records(experiment);
    Optional<OtherQuadrature> discarded = Optional.empty();
    if (turns() && OtherQuadrature.isDiscarded(experiment)) {
      discarded =
          Optional.of(
              OtherQuadrature.read(
                  experiment,
                  open(readingValues(experiment, Math.PI / 2)),
                  run.owns("records.offset") ? run.name() : ""));
    }
    return new Trial(
        own(values),
        experiment,
        engine.compile(experiment, records),
        records.logJacobian(),
        discarded);
  }

  /** Returns the records as a trial experiment reads them. */
  Rescaled records(Experiment trial) {
    Map<String, Double> wanted = readingValues(trial, 0);
    if (!wanted.equals(opened)) {
      source = open(wanted);
      opened = wanted;
    }
    return new Rescaled(source, run.experiment().layout(), trial.layout());
  }

  /** Returns whether the run's angle is fitted, so that its records have to be opened again. */
  boolean turns() {
    return Arrays.stream(shared).anyMatch(i -> Parameters.isRecords(paths.get(i), "angle"));
  }

  private RecordSource open(Map<String, Double> values) {
    Function<Experiment, ? extends RecordSource> opener = run.opener().orElseThrow();
    return excerpt.apply(opener.apply(run.experiment().withParameters(values)));
  }

  /** Returns the values that act before gain and offset, with every angle turned further. */
  private Map<String, Double> readingValues(Experiment experiment, double turn) {
    Map<String, Double> values = new LinkedHashMap<>();
    if (turns()) {
      experiment.parameters().stream()
          .filter(parameter -> Parameters.isRecords(parameter.path(), "angle"))
          .forEach(
              angle ->
                  values.put(angle.path(), Math.IEEEremainder(angle.value() + turn, 2 * Math.PI)));
    }
    return values;
  }
}
