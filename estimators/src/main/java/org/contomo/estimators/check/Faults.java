package org.contomo.estimators.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.contomo.core.experiment.ControlHamiltonian;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.experiment.QubitModel;
import org.contomo.core.experiment.internal.ForwardingControl;
import org.contomo.core.experiment.internal.ForwardingModel;
import org.contomo.core.plugin.NumericParameter;
import org.contomo.core.plugin.NumericParameter.Dimension;
import org.contomo.core.state.Operator;
import org.contomo.core.state.Pauli;
import org.contomo.estimators.check.Statistic.Kind;
import org.contomo.estimators.internal.Parameters;
import org.contomo.estimators.internal.Parameters.Nudge;

/** Lists the faults to test for: each of the experiment's parameters, and what it leaves out. */
final class Faults {
  /** The size of a fault, in radians over a record. */
  private static final double STEP = 1e-4;

  /** With more rates than this, a control is a pulse sequence whose rates go wrong together. */
  private static final int FEW_RATES = 4;

  private final Experiment experiment;
  private final Set<String> fitted;
  private final QubitModel model;
  private final ControlHamiltonian control;
  private final double small;
  private final List<NumericParameter> untested = new ArrayList<>();
  private final List<Fault> faults = new ArrayList<>();

  private Faults(Experiment experiment, Set<String> fitted) {
    this.experiment = experiment;
    this.fitted = fitted;
    model = experiment.model();
    control = experiment.control();
    small = STEP / experiment.duration();
    for (NumericParameter parameter : experiment.parameters()) {
      String path = parameter.path();
      // The innovations test tau, gain and offset at no cost.
      if (!Parameters.isTiming(path)
          && !path.startsWith("records.")
          && !path.matches("measurements\\.\\d+\\.tau")
          && !fitted.contains(path)) {
        untested.add(parameter);
      }
    }
  }

  /** Returns the faults of an experiment, the likeliest first. */
  static List<Fault> of(Experiment experiment, Set<String> fitted) {
    return new Faults(experiment, fitted).list();
  }

  /** Returns the fault of a parameter having another value. */
  static Fault of(Experiment experiment, NumericParameter parameter) {
    String path = parameter.path();
    boolean isRate = parameter.dimension() == Dimension.RATE;
    return new Fault(
        path,
        isRate ? Kind.RATE : Kind.OTHER_PHYSICS,
        () ->
            Parameters.nudge(experiment, parameter, Parameters.scale(experiment, parameter), STEP),
        sign ->
            (isRate ? "The rate " : "The value of ")
                + path
                + " looks too "
                + (sign > 0 ? "low" : "high")
                + (sign > 0 && parameter.value() == parameter.upperBound()
                    ? ", and cannot be higher. Check the scale: gain and tau."
                    : ". Try --fit " + path + "."));
  }

  private List<Fault> list() {
    Predicate<NumericParameter> rate = parameter -> parameter.dimension() == Dimension.RATE;
    Predicate<NumericParameter> drive = rate.and(p -> p.path().startsWith("control."));
    List<String> drives =
        experiment.parameters().stream().filter(drive).map(NumericParameter::path).toList();
    boolean constant = control.isPiecewiseConstant() && control.breakpoints().length == 0;
    if (!constant || (drives.size() != 1 && control.at(0).norm() > 0)) {
      driveScale(drives);
    }
    parameters(drives.size() <= FEW_RATES ? rate : rate.and(drive.negate()));
    if (model.hamiltonian().norm() > 0 && experiment.parameters().isEmpty()) {
      couplingScale();
    }
    for (int qubit = 1; qubit <= model.qubits(); qubit++) {
      stray(qubit, 'Z');
    }
    if (!constant) {
      delay();
    }
    parameters(parameter -> parameter.path().startsWith("finalReadout."));
    parameters(parameter -> parameter.path().startsWith("measurements."));
    for (int qubit = 1; qubit <= model.qubits(); qubit++) {
      decay("t1", qubit, "relaxation", Operator.lowering(qubit, model.qubits()));
      decay("t2", qubit, "dephasing", Pauli.on(qubit, 'Z', model.qubits()).operator());
    }
    // Lifetimes have just been covered.
    untested.removeIf(parameter -> parameter.path().matches("model\\.t[12](\\.\\d+)?"));
    parameters(parameter -> parameter.path().startsWith("model."));
    parameters(rate);
    for (int qubit = 1; qubit <= model.qubits(); qubit++) {
      stray(qubit, 'X');
      stray(qubit, 'Y');
      heating(qubit);
    }
    parameters(parameter -> true);
    return faults;
  }

  private void parameters(Predicate<NumericParameter> which) {
    untested.stream().filter(which).forEach(parameter -> faults.add(of(experiment, parameter)));
    untested.removeIf(which);
  }

  private void driveScale(List<String> rates) {
    List<String> free = rates.stream().filter(path -> !fitted.contains(path)).toList();
    add(
        "drive scale",
        () -> withControl(1 + STEP / 10, 0),
        sign ->
            "The drive rates as a whole look too "
                + (sign > 0 ? "low" : "high")
                + ". Check the drive's calibration and dt"
                + (free.isEmpty()
                    ? "."
                    : ", or try --fit "
                        + String.join(" --fit ", free.subList(0, Math.min(FEW_RATES, free.size())))
                        + (free.size() > FEW_RATES ? " and so on." : ".")));
  }

  private void couplingScale() {
    add(
        "coupling scale",
        () -> withModel(model.hamiltonian().times(STEP / 10), List.of()),
        sign -> "The rates of the model's Hamiltonian look too " + (sign > 0 ? "low." : "high."));
  }

  private void delay() {
    add(
        "timing",
        () -> withControl(1, STEP * experiment.duration() / 10),
        sign ->
            "The timing looks wrong: the pulses seem to come "
                + (sign > 0 ? "later" : "earlier")
                + " in the records than in the model. Check records.start for cable delay, or try"
                + " --fit records.delay.");
  }

  private void stray(int qubit, char axis) {
    Pauli term = Pauli.on(qubit, axis, model.qubits());
    add(
        (axis == 'Z' ? "detuning" : "stray " + axis + " drive") + " of qubit " + qubit,
        () -> withModel(term.operator().times(small), List.of()),
        sign ->
            "Qubit "
                + qubit
                + (axis == 'Z' ? " looks detuned: it turns" : " turns")
                + " about "
                + (sign > 0 ? "+" : "-")
                + axis
                + " at a rate that the model lacks. Check its drive's axis and frequency: give the"
                + " axis as {theta, phi} and --fit those with the rate, or --fit model.couplings."
                + term.label()
                + " in a network model.");
  }

  private void decay(String key, int qubit, String process, Operator jump) {
    String single = "model." + key;
    Optional<String> path =
        experiment.parameters().stream()
            .map(NumericParameter::path)
            .filter(known -> known.equals(single) || known.equals(single + "." + (qubit - 1)))
            .findFirst();
    add(
        process + " of qubit " + qubit,
        () -> withModel(Operator.zero(model.qubits()), List.of(jump.times(Math.sqrt(small)))),
        sign ->
            "Qubit "
                + qubit
                + " shows "
                + (sign > 0 ? "more " : "less ")
                + process
                + " than the model has. "
                + path.map(known -> "Try --fit " + known + ".")
                    .orElse(
                        sign > 0
                            ? "Give " + single + ", and --fit it if it is not known."
                            : "Check tau, the efficiency and the gain."));
  }

  private void heating(int qubit) {
    Operator jump = Operator.lowering(qubit, model.qubits()).adjoint().times(Math.sqrt(small));
    add(
        "excitation of qubit " + qubit,
        () -> withModel(Operator.zero(model.qubits()), List.of(jump)),
        sign ->
            "Qubit "
                + qubit
                + " jumps to |1> "
                + (sign > 0 ? "more" : "less")
                + " often than the model has it. Look for heating or a stray drive, and check t1"
                + " and the sign of the gain.");
  }

  private void add(String name, Supplier<Experiment> faulty, DoubleFunction<String> advice) {
    Kind kind = name.endsWith(" scale") ? Kind.RATE : Kind.OTHER_PHYSICS;
    faults.add(new Fault(name, kind, () -> Optional.of(new Nudge(faulty.get(), STEP)), advice));
  }

  private Experiment withModel(Operator extraHamiltonian, List<Operator> extraJumps) {
    return experiment.withModel(
        new ForwardingModel(model) {
          @Override
          public Operator hamiltonian() {
            return model.hamiltonian().plus(extraHamiltonian);
          }

          @Override
          public List<Operator> jumpOperators() {
            return Stream.concat(model.jumpOperators().stream(), extraJumps.stream()).toList();
          }
        });
  }

  /** Returns the experiment with a control that is stronger by a factor, and late by a time. */
  private Experiment withControl(double factor, double delay) {
    return experiment.withControl(
        new ForwardingControl(control) {
          @Override
          public Operator at(double time) {
            return control.at(Math.max(0, time - delay)).times(factor);
          }

          @Override
          public double[] breakpoints() {
            return Arrays.stream(control.breakpoints()).map(time -> time + delay).toArray();
          }
        });
  }
}
