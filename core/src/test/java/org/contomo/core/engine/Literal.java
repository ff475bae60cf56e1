package org.contomo.core.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.experiment.MeasurementOperator;
import org.contomo.core.state.DensityMatrix;
import org.contomo.core.state.Operator;

/** The equations as they are printed, on complex matrices, with no thought for speed. */
final class Literal {
  private Literal() {}

  /** The unnormalised state after a record; its trace is the record's probability density. */
  static Operator condition(Experiment experiment, DensityMatrix state, double[][] record) {
    Operator rho = experiment.initialState(state).operator();
    List<Operator> jumps = experiment.model().jumpOperators();
    double dt = experiment.dt();
    for (int k = 0; k < experiment.samples(); k++) {
      double instant = (k + experiment.stepping().fraction()) * dt;
      rho = evolve(experiment, jumps, rho, k * dt, instant);
      int channel = 0;
      for (MeasurementOperator measurement : experiment.measurements()) {
        double[] sample = new double[measurement.channels().size()];
        for (int i = 0; i < sample.length; i++) {
          sample[i] = record[channel++][k];
        }
        rho = measure(measurement, sample, dt, rho);
      }
      rho = evolve(experiment, jumps, rho, instant, (k + 1) * dt);
    }
    return rho;
  }

  static Operator measure(
      MeasurementOperator measurement, double[] sample, double dt, Operator rho) {
    return measurement.kraus(sample, dt).stream()
        .map(rho::conjugatedBy)
        .reduce(Operator.zero(rho.qubits()), Operator::plus);
  }

  /** The state at the end under the Lindblad equation, the measurements' operators included. */
  static Operator lindblad(Experiment experiment, DensityMatrix state) {
    List<Operator> jumps = new ArrayList<>(experiment.model().jumpOperators());
    experiment.measurements().forEach(measurement -> jumps.addAll(measurement.jumpOperators()));
    Operator rho = experiment.initialState(state).operator();
    return evolve(experiment, jumps, rho, 0, experiment.duration());
  }

  /** exp(A) by its power series, for a small A. */
  static Operator exp(Operator a) {
    Operator sum = Operator.identity(a.qubits());
    Operator term = sum;
    for (int n = 1; n < 40; n++) {
      term = term.times(a).times(1.0 / n);
      sum = sum.plus(term);
    }
    return sum;
  }

  /** Runge–Kutta in small steps, none of which crosses a breakpoint. */
  private static Operator evolve(
      Experiment experiment, List<Operator> jumps, Operator start, double from, double to) {
    double next =
        Arrays.stream(experiment.control().breakpoints())
            .filter(t -> t > from && t < to)
            .min()
            .orElse(to);
    if (next < to) {
      return evolve(experiment, jumps, evolve(experiment, jumps, start, from, next), next, to);
    }
    int steps = (int) Math.ceil((to - from) / 0.002);
    double h = (to - from) / steps;
    Operator rho = start;
    for (int i = 0; i < steps; i++) {
      double t = from + i * h;
      Operator k1 = change(experiment, jumps, rho, t + 1e-12);
      Operator k2 = change(experiment, jumps, rho.plus(k1.times(h / 2)), t + h / 2);
      Operator k3 = change(experiment, jumps, rho.plus(k2.times(h / 2)), t + h / 2);
      Operator k4 = change(experiment, jumps, rho.plus(k3.times(h)), t + h - 1e-12);
      rho = rho.plus(k1.plus(k2.times(2)).plus(k3.times(2)).plus(k4).times(h / 6));
    }
    return rho;
  }

  private static Operator change(
      Experiment experiment, List<Operator> jumps, Operator rho, double t) {
    Operator h = experiment.hamiltonian(t);
    Operator change = h.times(rho).minus(rho.times(h)).times(0, -1);
    for (Operator jump : jumps) {
      Operator loss = jump.adjoint().times(jump).times(0.5);
      change = change.plus(rho.conjugatedBy(jump)).minus(loss.times(rho)).minus(rho.times(loss));
    }
    return change;
  }
}
