package org.contomo.estimators.fit;

import java.util.List;
import org.contomo.core.InvalidInputException;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.internal.Symmetric;
import org.contomo.core.internal.Words;
import org.contomo.core.records.RecordSource;
import org.contomo.core.state.DensityMatrix;

/** What a {@link ParameterFit} found. Immutable. */
public final class FitResult {
  private final Point point;
  private final RecordSource records;
  private final List<FittedParameter> parameters;
  private final double[][] covariance;
  private final double[][] stateCovariance;
  private final List<String> warnings;

  FitResult(
      Point point,
      RecordSource records,
      List<FittedParameter> parameters,
      FitErrors uncertainty,
      List<String> warnings) {
    this.point = point;
    this.records = records;
    this.parameters = List.copyOf(parameters);
    this.covariance = uncertainty.covariance();
    this.stateCovariance = uncertainty.stateCovariance();
    this.warnings = List.copyOf(warnings);
  }

  /** Returns the experiment with the fitted values. */
  public Experiment experiment() {
    return point.experiment();
  }

  /** Returns the records as that experiment reads them, with its gain, offset and angle. */
  public RecordSource records() {
    return records;
  }

  /** Returns the most likely state under that experiment. */
  public DensityMatrix state() {
    return point.state();
  }

  /** Returns the parameters, in the order in which they were asked for. */
  public List<FittedParameter> parameters() {
    return parameters;
  }

  /** Returns their paths. */
  public List<String> paths() {
    return parameters.stream().map(FittedParameter::path).toList();
  }

  /** Returns the parameter at a path. */
  public FittedParameter parameter(String path) {
    int index = paths().indexOf(path);
    if (index < 0) {
      throw new InvalidInputException(
          Words.quote(path) + " was not fitted. " + Words.choices(path, paths()));
    }
    return parameters.get(index);
  }

  /** Returns the parameters' covariance, with an infinite variance for an undetermined one. */
  public double[][] covariance() {
    return Symmetric.copy(covariance);
  }

  /**
   * Returns what the parameters' uncertainty adds to the covariance of the state's components. It
   * is far above 1 in a direction that cannot be told apart from a parameter.
   */
  public double[][] stateCovariance() {
    return Symmetric.copy(stateCovariance);
  }

  /** Returns what a user should know before trusting the fit. */
  public List<String> warnings() {
    return warnings;
  }
}
