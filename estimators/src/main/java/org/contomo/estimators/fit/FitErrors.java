package org.contomo.estimators.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.contomo.core.internal.Words;
import org.contomo.core.plugin.NumericParameter;
import org.contomo.core.plugin.NumericParameter.Dimension;
import org.contomo.estimators.internal.Eigensystem;
import org.contomo.estimators.internal.Parameters;

/** The error bars of a fit, what it adds to the state's, and what the data cannot tell apart. */
final class FitErrors {
  /** A direction that keeps less than this share of its information is one that the data ignore. */
  private static final double BLIND = 1e-7;

  /** A parameter with more than this squared share in such directions is undetermined. */
  private static final double TOUCHED = 1e-6;

  /** The variance given to a component that is free to take any value. */
  private static final double UNKNOWN = 1e4;

  /** Two maxima are told apart once their log-likelihoods differ by this much. */
  private static final double DISTINCT = 4;

  private final Profile profile;
  private final Point point;
  private final Slope slope;
  private final List<NumericParameter> parameters;

  /** Scales each parameter to unit information at a known state; 0 for one without effect. */
  private final double[] units;

  private final RealMatrix blind;
  private final RealMatrix covariance;
  private final double[] sigmas;
  private final List<String> warnings = new ArrayList<>();
  private RealMatrix stateCovariance;

  FitErrors(Profile profile, Point point, Slope slope, double[] start) {
    this.profile = profile;
    this.point = point;
    this.slope = slope;
    parameters = profile.parameters(point.experiment());
    units = new double[start.length];
    Arrays.setAll(units, i -> hasEffect(i) ? 1 / Math.sqrt(slope.known().getEntry(i, i)) : 0);
    Eigensystem information = new Eigensystem(Eigensystem.scaled(slope.profiled(), units));
    blind = information.map(value -> value > BLIND ? 0 : 1);
    covariance = Eigensystem.scaled(information.map(value -> value > BLIND ? 1 / value : 0), units);
    stateCovariance = onState(covariance);
    sigmas = new double[start.length];
    Arrays.setAll(
        sigmas, i -> isBlind(i) ? Double.POSITIVE_INFINITY : Math.sqrt(covariance.getEntry(i, i)));
    explainBlindDirections();
    for (int i = 0; i < start.length; i++) {
      if (!isBlind(i)) {
        checkSign(i, start[i]);
        checkWidth(i);
        checkBound(i);
      }
    }
  }

  double sigma(int parameter) {
    return sigmas[parameter];
  }

  double[][] covariance() {
    double[][] matrix = covariance.getData();
    for (int i = 0; i < sigmas.length; i++) {
      matrix[i][i] = sigmas[i] * sigmas[i];
    }
    return matrix;
  }

  double[][] stateCovariance() {
    return stateCovariance.getData();
  }

  List<String> warnings() {
    return warnings;
  }

  /** Counts out a parameter that could change by a thousand times its scale unnoticed. */
  private boolean hasEffect(int i) {
    return slope.known().getEntry(i, i) * scale(i) * scale(i) > 1e-6;
  }

  private boolean isBlind(int i) {
    return blind.getEntry(i, i) > TOUCHED;
  }

  private double scale(int i) {
    return Parameters.scale(point.experiment(), parameters.get(i));
  }

  private RealMatrix onState(RealMatrix matrix) {
    return slope.response().multiply(matrix).multiply(slope.response().transpose());
  }

  private void explainBlindDirections() {
    RealMatrix amongThemselves =
        new Eigensystem(Eigensystem.scaled(slope.known(), units))
            .map(value -> value > BLIND ? 0 : 1);
    RealMatrix withState = blind.subtract(amongThemselves);
    List<String> idle = new ArrayList<>();
    List<String> redundant = new ArrayList<>();
    List<String> confounded = new ArrayList<>();
    RealMatrix free = onState(Eigensystem.scaled(withState, units));
    double trace = free.getTrace();
    free = free.scalarMultiply(trace > 1e-9 ? 1 / trace : 0);
    for (int i = 0; i < units.length; i++) {
      if (isBlind(i)) {
        boolean alone = units[i] == 0 || amongThemselves.getEntry(i, i) < TOUCHED;
        RealMatrix moves = alone ? movesOfTheState(i) : free.scalarMultiply(0);
        free = free.add(moves);
        boolean tied = withState.getEntry(i, i) > TOUCHED || moves.getTrace() > 0;
        (tied ? confounded : units[i] == 0 ? idle : redundant).add(parameters.get(i).path());
      }
    }
    if (!idle.isEmpty()) {
      warnings.add(
          "These records are not sensitive to "
              + String.join(" or ", idle)
              + " near the value reported, so it is not determined and has no error bar. Leave it"
              + " out of the fit, or start from another value.");
    }
    if (!redundant.isEmpty()) {
      warnings.add(
          "The parameters "
              + String.join(", ", redundant)
              + " cannot be told apart from each other: only a combination of them is determined,"
              + " and they have no error bars. Hold one of them fixed.");
    }
    if (!confounded.isEmpty()) {
      warnings.add(
          String.join(", ", confounded)
              + " cannot be told apart from the state: another value fits these records just as"
              + " well with another state. There is no error bar, and the components that depend on"
              + " it are not determined. Measure it on a known state, and hold it fixed.");
      stateCovariance =
          stateCovariance.add(new Eigensystem(free).map(value -> value > 1e-5 ? UNKNOWN : 0));
    }
  }

  /**
   * Returns Σ v vᵀ over the directions v in which the state moves when a parameter is changed by
   * much at no cost. A phase turns the state along a circle, of which derivatives see only the
   * tangent.
   */
  private RealMatrix movesOfTheState(int i) {
    RealMatrix sum = stateCovariance.scalarMultiply(0);
    for (double change : new double[] {-0.6, 0.6}) {
      double[] values = point.values().clone();
      values[i] += change * scale(i);
      Optional<RealVector> jump = equallyGood(values).filter(v -> v.getNorm() > 0.01);
      if (jump.isPresent()) {
        sum = sum.add(jump.get().unitVector().outerProduct(jump.get().unitVector()));
      }
    }
    return sum;
  }

  /** Returns how far the state moves with other values, if they fit about as well. */
  private Optional<RealVector> equallyGood(double[] values) {
    return profile
        .at(values)
        .filter(other -> other.logLikelihood() > point.logLikelihood() - DISTINCT)
        .map(other -> new ArrayRealVector(other.state().pauli()))
        .map(state -> state.subtract(new ArrayRealVector(point.state().pauli())));
  }

  /** The start settles a rate's sign, unless it is zero or the fit has crossed or neared zero. */
  private void checkSign(int i, double start) {
    double value = point.values()[i];
    boolean settled = start * value > 0 && Math.abs(value) > 3 * sigmas[i];
    if (parameters.get(i).dimension() != Dimension.RATE || settled) {
      return;
    }
    double[] mirrored = point.values().clone();
    mirrored[i] = -value;
    RealVector jump = equallyGood(mirrored).orElse(null);
    if (jump == null) {
      return;
    }
    // The twin of a rate that is consistent with zero is within the error bars already.
    if (Math.abs(value) > 2 * sigmas[i]
        || jump.getNorm() > 4 * Math.sqrt(stateCovariance.getTrace())) {
      sigmas[i] = StrictMath.hypot(sigmas[i], 2 * value);
      stateCovariance = stateCovariance.add(jump.outerProduct(jump));
      warnings.add(
          "The sign of "
              + parameters.get(i).path()
              + " cannot be told apart from the state: "
              + Words.number(-value, 4)
              + " fits as well, with another state, and the error bars span both. Start the fit"
              + " from a value with the sign that you know it to have.");
    }
  }

  private void checkWidth(int i) {
    NumericParameter parameter = parameters.get(i);
    double span = parameter.upperBound() - parameter.lowerBound();
    double wide = parameter.dimension() == Dimension.RATE ? 2 * scale(i) : scale(i) / 3;
    double sigma = Math.sqrt(covariance.getEntry(i, i));
    if (sigma > Math.min(wide, span / 4)) {
      List<String> partners =
          IntStream.range(0, sigmas.length)
              .filter(j -> j != i && !isBlind(j))
              .filter(
                  j ->
                      Math.abs(covariance.getEntry(i, j))
                          > 0.9 * sigma * Math.sqrt(covariance.getEntry(j, j)))
              .mapToObj(j -> parameters.get(j).path())
              .toList();
      boolean byState = slope.profiled().getEntry(i, i) < 0.1 * slope.known().getEntry(i, i);
      warnings.add(
          parameter.path()
              + " is barely determined ("
              + Words.number(parameter.value(), 3)
              + " ± "
              + Words.number(sigma, 2)
              + ")"
              + (byState || !partners.isEmpty() ? ": it can hardly be told apart from " : "")
              + (byState ? "the state" : String.join(" and ", partners))
              + ". The error bars are only a rough guide. Measure it separately, or take more"
              + " shots.");
    }
  }

  private void checkBound(int i) {
    NumericParameter parameter = parameters.get(i);
    double push = slope.gradient()[i];
    double bound = push > 0 ? parameter.upperBound() : parameter.lowerBound();
    if (parameter.value() == bound && Math.abs(push) * sigmas[i] > 3) {
      warnings.add(
          parameter.path()
              + " stopped at its bound of "
              + Words.number(bound)
              + ", and the records ask for a value beyond it. Something else in the experiment is"
              + " probably wrong.");
    }
  }
}
