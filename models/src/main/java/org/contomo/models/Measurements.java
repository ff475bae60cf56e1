package org.contomo.models;

import java.util.List;
import java.util.Optional;
import org.contomo.core.experiment.DiffusiveMeasurement;
import org.contomo.core.experiment.FluorescenceMeasurement;
import org.contomo.core.experiment.MeasurementOperator;
import org.contomo.core.experiment.PauliMeasurement;
import org.contomo.core.experiment.Signal;
import org.contomo.core.plugin.Arguments;
import org.contomo.core.plugin.Factory;
import org.contomo.core.plugin.Parameter;
import org.contomo.core.plugin.Value;
import org.contomo.core.plugin.ValueType;
import org.contomo.core.state.Operator;
import org.contomo.core.state.Pauli;

/** The built-in measurements that see the qubits directly. */
final class Measurements {
  private static final Parameter<Value> OBSERVABLE =
      Parameter.optional(
          "observable",
          ValueType.of(
              "a Pauli label, as in ZI, or their weights, as in {ZI: 1, IZ: 0.6}", value -> value),
          "What is measured; Z on qubit 1 if left out.");
  private static final Parameter<Double> TAU =
      Parameter.required(
          "tau",
          ValueType.time().above(0),
          "The measurement time; a sample's noise has variance tau/dt.");
  static final Parameter<Double> EFFICIENCY =
      Parameter.withDefault(
          "efficiency",
          ValueType.number().above(0).atMost(1),
          1,
          "The share of the signal that is detected.");
  private static final Parameter<Integer> QUBIT =
      Parameter.withDefault("qubit", ValueType.qubit(), 1, "The qubit that emits.");
  private static final Parameter<Double> LIFETIME =
      Parameter.required(
          "lifetime", ValueType.time().above(0), "The lifetime for decay into the detected line.");
  private static final Parameter<Double> PHASE =
      Parameter.withDefault(
          "phase",
          ValueType.number(),
          0,
          "In radians; the mean signal is cos(phase) X + sin(phase) Y.");

  static final Factory<MeasurementOperator> GAUSSIAN =
      Factory.of(
          MeasurementOperator.KIND,
          "gaussian",
          "Continuous measurement of a Pauli string or a weighted sum of them. A string dephases at"
              + " the rate 1/(2 tau efficiency).",
          List.of(OBSERVABLE, TAU, EFFICIENCY),
          Measurements::gaussian);

  static final Factory<MeasurementOperator> HOMODYNE =
      Factory.of(
          MeasurementOperator.KIND,
          "homodyne",
          "One quadrature of a qubit's fluorescence, with tau = lifetime/efficiency.",
          List.of(QUBIT, LIFETIME, EFFICIENCY, PHASE),
          arguments -> fluorescence(arguments, arguments.get(PHASE), 1));

  static final Factory<MeasurementOperator> HETERODYNE =
      Factory.of(
          MeasurementOperator.KIND,
          "heterodyne",
          "Both quadratures of a qubit's fluorescence, X and Y, with tau = 2 lifetime/efficiency.",
          List.of(QUBIT, LIFETIME, EFFICIENCY),
          arguments -> fluorescence(arguments, 0, 2));

  private Measurements() {}

  private static MeasurementOperator gaussian(Arguments arguments) {
    Optional<Value> observable = arguments.find(OBSERVABLE);
    double tau = arguments.get(TAU);
    double efficiency = arguments.get(EFFICIENCY);
    if (observable.filter(Value::isMap).isPresent()) {
      Signal signal = Signal.of(weightedSum(observable.get()), tau, efficiency);
      return DiffusiveMeasurement.of(arguments.qubits(), List.of(signal));
    }
    Pauli usual = Pauli.on(1, 'Z', arguments.qubits());
    return new PauliMeasurement(
        observable.map(value -> value.as(ValueType.pauli())).orElse(usual), tau, efficiency);
  }

  private static Operator weightedSum(Value weights) {
    Operator sum = Models.pauliSum(weights.entries(), ValueType.number(), weights.qubits());
    if (sum.norm() == 0) {
      throw weights.invalid("nothing is measured. Give at least one weight that is not 0.");
    }
    return sum;
  }

  private static MeasurementOperator fluorescence(Arguments arguments, double phase, int channels) {
    return new FluorescenceMeasurement(
        arguments.qubits(),
        arguments.get(QUBIT),
        arguments.get(LIFETIME),
        arguments.get(EFFICIENCY),
        phase,
        channels);
  }
}
