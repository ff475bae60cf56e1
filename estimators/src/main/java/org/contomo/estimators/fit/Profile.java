package org.contomo.estimators.fit;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.contomo.core.engine.Engine;
import org.contomo.core.estimation.Effects;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.internal.EffectBlock;
import org.contomo.core.plugin.NumericParameter;
import org.contomo.core.state.DensityMatrix;
import org.contomo.estimators.internal.Eigensystem;
import org.contomo.estimators.internal.Parameters;
import org.contomo.estimators.internal.Parameters.Nudge;
import org.contomo.estimators.internal.Rescaled;
import org.contomo.estimators.internal.Shots;
import org.jspecify.annotations.Nullable;

/** The log-likelihood of the parameters, with the state at its best for each. Not thread safe. */
final class Profile {
  /** The step of finite differences, in units of a parameter's scale. */
  private static final double STEP = 1e-6;

  /** A shot's log-likelihood is good to about this share of its size. */
  private static final double ROUNDING = 1e-14;

  private final Engine engine;
  private final Function<Effects, DensityMatrix> mle;
  private final Experiment start;
  private final List<String> paths;
  private final Data data;

  /** The last compilation, which a slope usually needs next. Older ones would fill the memory. */
  private @Nullable Compiled last;

  private record Compiled(Experiment experiment, Effects effects) {}

  Profile(
      Engine engine,
      Function<Effects, DensityMatrix> mle,
      Experiment start,
      List<String> paths,
      Data data) {
    this.engine = engine;
    this.mle = mle;
    this.start = start;
    this.paths = paths;
    this.data = data;
  }

  /** Returns the fitted parameters as an experiment has them. */
  List<NumericParameter> parameters(Experiment experiment) {
    return paths.stream().map(experiment::parameter).toList();
  }

  /** Returns the point with these values, unless the plugins refuse them. */
  Optional<Point> at(double[] values) {
    Map<String, Double> byPath = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      byPath.put(paths.get(i), values[i]);
    }
    return Parameters.tryWith(start, byPath).map(this::at);
  }

  Point at(Experiment experiment) {
    Effects effects = effects(experiment);
    DensityMatrix state = mle.apply(effects);
    return new Point(
        parameters(experiment).stream().mapToDouble(NumericParameter::value).toArray(),
        experiment,
        state,
        Arrays.stream(logLikelihoods(experiment, effects, state.pauli())).sum());
  }

  /** Returns the number of shots. */
  int shots(Point point) {
    return effects(point.experiment()).runs().get(0).size();
  }

  /**
   * Returns the derivatives. The state is at its maximum, so the gradient at a fixed state is that
   * of the profile, on the boundary too. The information is the covariance of the shots' scores.
   */
  Slope slope(Point point) {
    Experiment experiment = point.experiment();
    Effects effects = effects(experiment);
    double[] state = point.state().pauli();
    double[] here = logLikelihoods(experiment, effects, state);
    int count = paths.size();
    double[] gradient = new double[count];
    double[][] scores = new double[count][];
    for (int i = 0; i < count; i++) {
      double[] score = scores(experiment, experiment.parameter(paths.get(i)), state, here);
      gradient[i] = Arrays.stream(score).sum();
      double mean = score.length > 1 ? gradient[i] / score.length : 0;
      Arrays.setAll(score, shot -> score[shot] - mean);
      scores[i] = score;
    }
    RealMatrix known = MatrixUtils.createRealMatrix(count, count);
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        known.setEntry(i, j, EffectBlock.dot(scores[i], scores[j]));
      }
    }
    RealMatrix cross = MatrixUtils.createRealMatrix(withStateScores(effects, state, scores));
    RealMatrix response =
        new Eigensystem(MatrixUtils.createRealMatrix(effects.information(state, engine.workers())))
            .pseudoInverse()
            .multiply(cross);
    return new Slope(
        gradient, known, known.subtract(cross.transpose().multiply(response)), response);
  }

  private double[] scores(
      Experiment experiment, NumericParameter parameter, double[] state, double[] here) {
    double scale = Parameters.scale(experiment, parameter);
    Optional<Nudge> nudge = Parameters.nudge(experiment, parameter, scale, STEP);
    if (nudge.isEmpty()) {
      return new double[here.length];
    }
    Experiment moved = nudge.get().experiment();
    double[] scores = logLikelihoods(moved, engine.compile(moved, data.records(moved)), state);
    double change = 0;
    double size = 0;
    for (int shot = 0; shot < scores.length; shot++) {
      change += Math.abs(scores[shot] - here[shot]);
      size += Math.abs(here[shot]) + experiment.samples();
    }
    double factor = change > ROUNDING * size ? 1 / (nudge.get().step() * scale) : 0;
    Arrays.setAll(scores, shot -> factor * (scores[shot] - here[shot]));
    return scores;
  }

  /** Returns Σ s gᵀ over the shots, with s the state's scores and g the parameters'. */
  private static double[][] withStateScores(Effects effects, double[] state, double[][] scores) {
    double[][] sums = new double[state.length][scores.length];
    int first = 0;
    for (EffectBlock block : Shots.blocks(effects)) {
      double[] probabilities = block.probabilities(state);
      for (int i = 0; i < scores.length; i++) {
        double[] weights = Arrays.copyOfRange(scores[i], first, first + block.size());
        Arrays.setAll(weights, j -> weights[j] / probabilities[j]);
        for (int p = 0; p < state.length; p++) {
          sums[p][i] += EffectBlock.dot(weights, block.components[p]);
        }
      }
      first += block.size();
    }
    return sums;
  }

  private double[] logLikelihoods(Experiment experiment, Effects effects, double[] state) {
    Rescaled records = data.records(experiment);
    double[] values = Shots.logLikelihoods(effects, state, records.logJacobian());
    data.addOtherQuadrature(experiment, values);
    return values;
  }

  private Effects effects(Experiment experiment) {
    if (last == null || !last.experiment().equals(experiment)) {
      last = null;
      last = new Compiled(experiment, engine.compile(experiment, data.records(experiment)));
    }
    return last.effects();
  }
}
