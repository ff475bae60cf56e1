package org.contomo.core.engine;

import java.util.ArrayList;
import java.util.List;
import org.contomo.core.experiment.Channel;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.internal.Memory;
import org.contomo.core.state.DensityMatrix;
import org.contomo.core.state.Operator;

/** Follows one state through an experiment, conditioned on a record or on none. */
final class Trajectories {
  private Trajectories() {}

  /** Returns the d² components of the unknown state, with which a program starts. */
  static double[] start(Experiment experiment, DensityMatrix state) {
    experiment.initialState(state);
    return Matrices.transpose(Matrices.column(1, state.pauli()))[0];
  }

  static Trajectory filter(
      Experiment experiment, DensityMatrix state, double[] record, Lanes lanes) {
    double[][] states = allocate(experiment, state);
    Program program = Program.of(experiment);
    Kernel kernel = new Kernel(program, lanes);
    Evolution evolution = new Evolution(experiment, experiment.model().jumpOperators());
    double[][] toPauli = program.lastBasis().inverse();
    double logLikelihood =
        kernel.filter(
            start(experiment, state),
            record,
            step -> {
              double[][] measured = Matrices.product(toPauli, kernel.coordinates());
              double end = (step + 1) * experiment.dt();
              states[step + 1] =
                  Matrices.components(
                      evolution.advance(measured, Program.instant(experiment, step), end));
            });
    if (!(Math.abs(logLikelihood) < 1e25)) {
      throw Passes.impossible("the record", record, program.samples);
    }
    return new Trajectory(experiment.qubits(), experiment.dt(), states, logLikelihood);
  }

  static Trajectory mean(Experiment experiment, DensityMatrix state) {
    double[][] states = allocate(experiment, state);
    Evolution evolution = unconditioned(experiment);
    double[][] current = Matrices.column(1, states[0]);
    for (int step = 1; step < states.length; step++) {
      current = evolution.advance(current, (step - 1) * experiment.dt(), step * experiment.dt());
      states[step] = Matrices.components(current);
    }
    return new Trajectory(experiment.qubits(), experiment.dt(), states, 0);
  }

  static double[][] meanSignal(Experiment experiment, DensityMatrix state) {
    List<Channel> channels = experiment.channels();
    double[][] signal = new double[channels.size()][experiment.samples()];
    Evolution evolution = unconditioned(experiment);
    double[][] current = Matrices.column(1, experiment.initialState(state).pauli());
    double time = 0;
    for (int step = 0; step < experiment.samples(); step++) {
      current = evolution.advance(current, time, Program.instant(experiment, step));
      time = Program.instant(experiment, step);
      Operator rho = DensityMatrix.matrixOf(Matrices.components(current));
      for (int channel = 0; channel < signal.length; channel++) {
        signal[channel][step] = rho.times(channels.get(channel).observable()).trace();
      }
    }
    return signal;
  }

  private static Evolution unconditioned(Experiment experiment) {
    List<Operator> jumps = new ArrayList<>(experiment.model().jumpOperators());
    experiment.measurements().forEach(measurement -> jumps.addAll(measurement.jumpOperators()));
    return new Evolution(experiment, jumps);
  }

  private static double[][] allocate(Experiment experiment, DensityMatrix state) {
    double[] initial = experiment.initialState(state).pauli();
    Memory.require(
        8.0 * (initial.length + 3) * experiment.samples(),
        0.25,
        "the states of this trajectory",
        "Shorten the duration, bin the samples");
    double[][] states = new double[experiment.samples() + 1][];
    states[0] = initial;
    return states;
  }
}
