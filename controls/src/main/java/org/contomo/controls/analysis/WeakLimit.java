package org.contomo.controls.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.contomo.controls.internal.Timeline;
import org.contomo.controls.internal.Timeline.Interval;
import org.contomo.core.experiment.Channel;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.state.Operator;
import org.contomo.core.state.Spectrum;

/**
 * The Fisher matrix of Appendix A of Chantasri et al.: exp(−T/2τ)/(d²τ) ∫ α αᵀ dt, with
 * α<sub>P</sub> = Tr[U†(t) O U(t) P]. Several Gaussian channels add their integrals and multiply
 * their exponentials. In those, τ is taken for an observable scaled to the size of a Pauli string.
 */
final class WeakLimit {
  /** Simpson's rule over this many radians is good to six digits. */
  private static final double MAX_TURN = 0.1;

  /** Bounds the time taken where a rate is absurdly high. */
  private static final double MAX_WORK = 2e9;

  private static final double NODE = Math.sqrt(3) / 6;

  private final Experiment experiment;
  private final List<Channel> channels;
  private final double[][] integral;
  private Operator propagator;

  private WeakLimit(Experiment experiment, List<Channel> channels) {
    this.experiment = experiment;
    this.channels = channels;
    int components = (1 << (2 * experiment.unknownQubits().size())) - 1;
    integral = new double[components][components];
    propagator = Operator.identity(experiment.qubits());
  }

  /** Returns the matrix, unless no channel is Gaussian. */
  static Optional<FisherMatrix> of(Experiment experiment) {
    List<Channel> gaussian =
        experiment.channels().stream().filter(channel -> channel.tau().isPresent()).toList();
    if (gaussian.isEmpty()) {
      return Optional.empty();
    }
    double duration = experiment.samples() * experiment.dt();
    double exponent =
        gaussian.stream()
            .mapToDouble(channel -> duration * spread(channel) / (2 * channel.tau().orElseThrow()))
            .sum();
    return Optional.of(
        FisherMatrix.formula(
            new WeakLimit(experiment, gaussian).integrate(duration), StrictMath.exp(-exponent)));
  }

  /** Returns the variance of the observable's eigenvalues, which for a Pauli string is 1. */
  private static double spread(Channel channel) {
    Operator observable = channel.observable();
    return Arrays.stream(observable.pauliTraces()).map(trace -> trace * trace).sum()
        / (observable.dimension() * observable.dimension());
  }

  private double[][] integrate(double duration) {
    double d = 1 << experiment.qubits();
    double shortest = duration * (2000 + 4 * d * d * d * d) / MAX_WORK;
    boolean constant = experiment.control().isPiecewiseConstant();
    for (Interval piece : Timeline.of(experiment)) {
      double speed = Timeline.speed(experiment.hamiltonian(piece.at(0.5)));
      double parts = Math.ceil(piece.length() * Math.min(speed / MAX_TURN, 1 / shortest));
      List<Interval> steps = piece.split((int) Math.max(1, parts));
      Operator half = propagator(steps.get(0).split(2).get(0));
      for (Interval step : steps) {
        add(step.length() / 6);
        advance(constant ? half : propagator(step.split(2).get(0)));
        add(4 * step.length() / 6);
        advance(constant ? half : propagator(step.split(2).get(1)));
        add(step.length() / 6);
      }
    }
    return integral;
  }

  private void advance(Operator step) {
    propagator = step.times(propagator);
  }

  private void add(double weight) {
    for (Channel channel : channels) {
      Operator seen =
          experiment.onUnknownQubits(channel.observable().conjugatedBy(propagator.adjoint()));
      double[] alpha = seen.pauliTraces();
      double factor = weight / (seen.dimension() * seen.dimension() * channel.tau().orElseThrow());
      for (int p = 0; p < alpha.length; p++) {
        for (int q = 0; q < alpha.length; q++) {
          integral[p][q] += factor * (alpha[p] * alpha[q]);
        }
      }
    }
  }

  /** The fourth-order Magnus step, which is exact for a constant Hamiltonian. */
  private Operator propagator(Interval interval) {
    double length = interval.length();
    Operator early = experiment.hamiltonian(interval.at(0.5 - NODE));
    Operator late = experiment.hamiltonian(interval.at(0.5 + NODE));
    Operator commutator = early.times(late).minus(late.times(early));
    Spectrum phases =
        early
            .plus(late)
            .times(length / 2)
            .plus(commutator.times(0, NODE * length * length / 2))
            .spectrum();
    return phases.map(StrictMath::cos).minus(phases.map(StrictMath::sin).times(0, 1));
  }
}
