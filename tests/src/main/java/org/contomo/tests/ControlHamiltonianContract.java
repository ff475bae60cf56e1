package org.contomo.tests;

import static org.contomo.tests.Checks.require;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;
import org.contomo.core.experiment.ControlHamiltonian;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.plugin.Configured;
import org.contomo.core.plugin.Value;
import org.contomo.core.state.Operator;

/** The contract of a {@link ControlHamiltonian}. Nothing in it is statistical. */
public abstract class ControlHamiltonianContract extends PhysicsContract<ControlHamiltonian> {
  private static final int GRID = 1000;

  /** A change of this share of the Hamiltonian's size, within an instant, is a jump. */
  private static final double JUMP = 1e-3;

  /** The share of the duration that counts as an instant. */
  private static final double INSTANT = 1e-10;

  /** Tests the control with this id, and parameters as an experiment file would give them. */
  protected ControlHamiltonianContract(String id, Map<String, ?> parameters) {
    super(ControlHamiltonian.KIND, id, parameters);
  }

  /** Returns the number of qubits in the model, by default 1. */
  protected int qubits() {
    return 1;
  }

  /** Throughout the record, the Hamiltonian is finite and Hermitian, and acts on all the qubits. */
  @Example
  public void hamiltonianIsHermitian() {
    ControlHamiltonian control = create();
    for (double time : times(control)) {
      Checks.requireHermitian(control.at(time), qubits(), "the Hamiltonian at t = " + time);
    }
  }

  /** The Hamiltonian depends on the time alone, and not on what was asked before. */
  @Property(seed = "1", tries = 20)
  public void dependsOnTheTimeAlone(
      @ForAll @DoubleRange(max = 1) @Scale(6) double share,
      @ForAll @DoubleRange(max = 1) @Scale(6) double other) {
    ControlHamiltonian control = create();
    double time = share * duration();
    Operator first = control.at(time);
    control.at(other * duration());
    require(first.equals(control.at(time)), "the Hamiltonian at t = %s changed", time);
  }

  /** The Hamiltonian jumps only at its breakpoints. */
  @Example
  public void listsEveryJump() {
    ControlHamiltonian control = create();
    double[] times = times(control);
    double jump = JUMP * size(control);
    double instant = INSTANT * duration();
    for (int i = 1; i < times.length; i++) {
      double from = times[i - 1];
      double to = times[i];
      while (to - from > instant && change(control, from, to) > jump) {
        double middle = (from + to) / 2;
        if (change(control, from, middle) > change(control, middle, to)) {
          to = middle;
        } else {
          from = middle;
        }
      }
      double at = to;
      require(
          change(control, from, to) <= jump
              || Arrays.stream(control.breakpoints()).anyMatch(t -> Math.abs(t - at) < 9 * instant),
          "the Hamiltonian jumps at t = %.6g, which breakpoints() does not list",
          at);
    }
  }

  /** A control that says it is piecewise constant does not change between breakpoints. */
  @Example
  public void isPiecewiseConstantIfItSaysSo() {
    ControlHamiltonian control = create();
    double[] edges = within(control, DoubleStream.of(0, duration()));
    double rounding = 1e-12 * size(control);
    for (int i = 1; i < edges.length && control.isPiecewiseConstant(); i++) {
      double start = edges[i - 1];
      double length = edges[i] - start;
      for (double share : List.of(0.01, 0.17, 0.38, 0.71, 0.99)) {
        require(
            length < INSTANT * duration()
                || change(control, start + length / 2, start + share * length) <= rounding,
            "isPiecewiseConstant() is true, but the Hamiltonian varies from t = %.6g to %.6g",
            start,
            edges[i]);
      }
    }
  }

  @Override
  final Experiment experiment(ControlHamiltonian control) {
    return experiment(this::qubits, control, anyMeasurement(qubits()));
  }

  @Override
  final Configured<ControlHamiltonian> configure(Value root) {
    root.defineQubits(qubits());
    return super.configure(root);
  }

  private double[] times(ControlHamiltonian control) {
    return within(control, IntStream.rangeClosed(0, GRID).mapToDouble(i -> duration() * i / GRID));
  }

  /** Merges times with the breakpoints that fall in the record. */
  private double[] within(ControlHamiltonian control, DoubleStream times) {
    return DoubleStream.concat(times, Arrays.stream(control.breakpoints()))
        .filter(time -> time >= 0 && time <= duration())
        .sorted()
        .distinct()
        .toArray();
  }

  private double size(ControlHamiltonian control) {
    return Arrays.stream(times(control)).map(time -> control.at(time).norm()).max().orElse(0);
  }

  private static double change(ControlHamiltonian control, double from, double to) {
    return control.at(to).minus(control.at(from)).norm();
  }
}
