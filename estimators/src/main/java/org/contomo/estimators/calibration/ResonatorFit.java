package org.contomo.estimators.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;
import org.contomo.estimators.Measured;
import org.contomo.estimators.internal.Eigensystem;

/**
 * Fits the references' mean traces as I + iQ = centre + amplitude × α(t), or one real trace as the
 * real part of that, by weighted least squares. Immutable.
 */
final class ResonatorFit {
  /** What may be fitted. The first four shape the field, and the traces are linear in the rest. */
  enum Unknown {
    LOG_KAPPA,
    CHI,
    DETUNING,
    DELAY,
    AMPLITUDE_I,
    AMPLITUDE_Q,
    CENTRE_I,
    CENTRE_Q;

    boolean isLinear() {
      return compareTo(AMPLITUDE_I) >= 0;
    }
  }

  /** A value for each unknown. Immutable. */
  record Values(Map<Unknown, Double> map) {
    double get(Unknown unknown) {
      return map.getOrDefault(unknown, 0.0);
    }

    Values with(Unknown unknown, double value) {
      Map<Unknown, Double> changed = new EnumMap<>(map);
      changed.put(unknown, value);
      return new Values(changed);
    }

    double kappa() {
      return StrictMath.exp(get(Unknown.LOG_KAPPA));
    }

    Complex amplitude() {
      return new Complex(get(Unknown.AMPLITUDE_I), get(Unknown.AMPLITUDE_Q));
    }

    Complex centre() {
      return new Complex(get(Unknown.CENTRE_I), get(Unknown.CENTRE_Q));
    }
  }

  /** One reference's mean in one quadrature, and the variance of each of its samples. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
  record Trace(int reference, int quadrature, double[] mean, double[] variance) {}

  /**
   * What the traces are.
   *
   * @param constant what a constant 1 becomes in them, which whitening changes in the first samples
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
  record Data(
      List<Trace> traces,
      double[] constant,
      double dt,
      NavigableMap<Double, Double> photons,
      Populations populations) {
    Data with(Populations other) {
      return new Data(traces, constant, dt, photons, other);
    }

    /** Returns the mean field of a reference. */
    Complex[] field(Values values, int reference) {
      return new ResonatorField(
              values.kappa(), values.get(Unknown.CHI), values.get(Unknown.DETUNING), photons)
          .samples(
              -values.get(Unknown.DELAY),
              dt,
              constant.length,
              populations.excitedAt(reference, 0),
              populations.decay());
    }

    /** Returns a trace as it would be with a field. */
    double[] predict(Values values, Complex[] field, int quadrature) {
      Complex amplitude = values.amplitude();
      Complex centre = values.centre();
      return IntStream.range(0, field.length)
          .mapToObj(t -> amplitude.multiply(field[t]).add(centre.multiply(constant[t])))
          .mapToDouble(value -> quadrature == 0 ? value.getReal() : value.getImaginary())
          .toArray();
    }
  }

  /** In units of {@link #scale}. Central differences then err by about 1e-8. */
  private static final double STEP = 1e-4;

  /**
   * The width, in units of {@link #scale}, of a prior about the guess. It only keeps what the
   * traces cannot tell from running away.
   */
  private static final double PRIOR = 3;

  private static final int MAX_ITERATIONS = 100;

  private final Data data;
  private final Values guess;
  private final List<Unknown> free;
  private final Values best;

  private ResonatorFit(Data data, Values guess, Set<Unknown> free, List<Values> starts) {
    this.data = data;
    this.guess = guess;
    this.free = List.copyOf(EnumSet.copyOf(free));
    best =
        descend(
            starts.stream()
                .map(this::withBestLinearPart)
                .map(start -> Map.entry(residuals(start).getNorm(), start))
                .min(Map.Entry.comparingByKey())
                .orElseThrow()
                .getValue());
  }

  /** Fits κ, χ, the amplitude and the centre, from the best of a coarse grid about a guess. */
  static ResonatorFit search(Data data, Values guess) {
    boolean real = data.traces.stream().allMatch(trace -> trace.quadrature == 0);
    Set<Unknown> free = EnumSet.complementOf(EnumSet.of(Unknown.DETUNING, Unknown.DELAY));
    double chi = guess.get(Unknown.CHI) == 0 ? guess.kappa() / 10 : guess.get(Unknown.CHI);
    List<Values> starts = new ArrayList<>();
    for (double logFactor : new double[] {0, -1, 1}) {
      // One quadrature cannot tell the sign of χ, so the guess's stays.
      for (double factor :
          real ? new double[] {1, 0.3, 3} : new double[] {1, 0.3, 3, -1, -0.3, -3}) {
        starts.add(
            guess
                .with(Unknown.LOG_KAPPA, guess.get(Unknown.LOG_KAPPA) + logFactor)
                .with(Unknown.CHI, factor * chi));
      }
    }
    if (real) {
      free.remove(Unknown.CENTRE_Q);
    }
    return new ResonatorFit(data, guess, free, starts);
  }

  /** Returns the same fit of other traces. */
  ResonatorFit on(Data other) {
    return new ResonatorFit(other, guess, EnumSet.copyOf(free), List.of(best));
  }

  /** Returns the fit with one more unknown. */
  ResonatorFit freeing(Unknown unknown) {
    Set<Unknown> more = EnumSet.copyOf(free);
    more.add(unknown);
    return new ResonatorFit(data, guess, more, List.of(best));
  }

  /** Returns the fit with one unknown held at its guess. */
  ResonatorFit holding(Unknown unknown) {
    Set<Unknown> fewer = EnumSet.copyOf(free);
    fewer.remove(unknown);
    return new ResonatorFit(data, guess, fewer, List.of(best.with(unknown, guess.get(unknown))));
  }

  Data data() {
    return data;
  }

  Values best() {
    return best;
  }

  boolean fits(Unknown unknown) {
    return free.contains(unknown);
  }

  /** Returns the sum of the squared residuals, each in units of its error. */
  double misfit() {
    RealVector residuals = residuals(best);
    return residuals.dotProduct(residuals);
  }

  int degreesOfFreedom() {
    return data.traces.size() * data.constant.length - free.size();
  }

  /** Returns a function that gives the value and the error of any quantity. */
  Function<ToDoubleFunction<Values>, Measured> errors() {
    RealMatrix slopes = jacobian(best, free);
    RealMatrix information = slopes.transpose().multiply(slopes);
    double[] units = new double[free.size()];
    Arrays.setAll(units, i -> 1 / Math.sqrt(Math.max(1e-100, information.getEntry(i, i))));
    RealMatrix covariance =
        Eigensystem.scaled(
            new Eigensystem(Eigensystem.scaled(information, units))
                .map(v -> 1 / Math.max(v, 1e-14)),
            units);
    return quantity -> {
      RealVector gradient = new ArrayRealVector(free.size());
      for (int i = 0; i < free.size(); i++) {
        // A step in the amplitude must be small beside it, whatever the stored units are.
        double step = free.get(i).isLinear() ? STEP * best.amplitude().abs() : STEP;
        gradient.setEntry(
            i,
            (quantity.applyAsDouble(moved(best, free.get(i), step))
                    - quantity.applyAsDouble(moved(best, free.get(i), -step)))
                / (2 * step));
      }
      return new Measured(
          quantity.applyAsDouble(best),
          Math.sqrt(gradient.dotProduct(covariance.operate(gradient))));
    };
  }

  /** Returns a change of an unknown that alters the field markedly. */
  private double scale(Unknown unknown) {
    return switch (unknown) {
      case CHI, DETUNING -> guess.kappa();
      case DELAY -> 1 / guess.kappa();
      default -> 1;
    };
  }

  private Values moved(Values values, Unknown unknown, double step) {
    return values.with(unknown, values.get(unknown) + step * scale(unknown));
  }

  private Values moved(Values values, List<Unknown> unknowns, RealVector steps) {
    Values result = values;
    for (int i = 0; i < unknowns.size(); i++) {
      result = moved(result, unknowns.get(i), steps.getEntry(i));
    }
    return result;
  }

  private RealVector residuals(Values values) {
    List<Complex[]> fields = List.of(data.field(values, 0), data.field(values, 1));
    DoubleStream.Builder residuals = DoubleStream.builder();
    for (Trace trace : data.traces) {
      double[] model = data.predict(values, fields.get(trace.reference), trace.quadrature);
      for (int t = 0; t < model.length; t++) {
        residuals.add((model[t] - trace.mean[t]) / Math.sqrt(trace.variance[t]));
      }
    }
    free.stream()
        .filter(unknown -> !unknown.isLinear())
        .forEach(
            unknown ->
                residuals.add(
                    (values.get(unknown) - guess.get(unknown)) / (PRIOR * scale(unknown))));
    return new ArrayRealVector(residuals.build().toArray(), false);
  }

  private RealMatrix jacobian(Values values, List<Unknown> unknowns) {
    return MatrixUtils.createRealMatrix(
            unknowns.stream()
                .map(
                    unknown ->
                        residuals(moved(values, unknown, STEP))
                            .subtract(residuals(moved(values, unknown, -STEP)))
                            .mapDivide(2 * STEP)
                            .toArray())
                .toArray(double[][]::new))
        .transpose();
  }

  private Values withBestLinearPart(Values values) {
    List<Unknown> linear = free.stream().filter(Unknown::isLinear).toList();
    RealMatrix slopes = jacobian(values, linear);
    RealMatrix inverse = new Eigensystem(slopes.transpose().multiply(slopes)).pseudoInverse();
    return moved(
        values, linear, inverse.operate(slopes.preMultiply(residuals(values))).mapMultiply(-1));
  }

  /** Gives up along a valley whose floor is flat, where any point will do. */
  private Values descend(Values start) {
    return moved(
        start,
        free,
        new LevenbergMarquardtOptimizer()
            .withCostRelativeTolerance(1e-8)
            .optimize(
                new LeastSquaresBuilder()
                    .start(new double[free.size()])
                    .target(new double[residuals(start).getDimension()])
                    .model(
                        steps -> {
                          Values values = moved(start, free, steps);
                          return new Pair<>(residuals(values), jacobian(values, free));
                        })
                    .checker((iteration, before, now) -> iteration >= MAX_ITERATIONS)
                    .maxIterations(Integer.MAX_VALUE)
                    .maxEvaluations(Integer.MAX_VALUE)
                    .build())
            .getPoint());
  }
}
