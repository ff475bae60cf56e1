package org.contomo.core.experiment;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.contomo.core.state.DensityMatrix;
import org.contomo.core.state.Operator;
import org.contomo.core.state.Pauli;

/** Stand-ins for plugins that check each result, so that no other code has to. */
final class Checked {
  private Checked() {}

  static QubitModel model(Part<QubitModel> part) {
    int qubits = part.call(QubitModel::qubits);
    part.require(
        qubits >= 1 && qubits <= Pauli.MAX_QUBITS,
        "has " + qubits + " qubits, and the limit is 1 to " + Pauli.MAX_QUBITS);
    Map<Integer, DensityMatrix> known = part.call(model -> Map.copyOf(model.knownQubits()));
    known.forEach(
        (qubit, state) ->
            part.require(
                qubit >= 1 && qubit <= qubits && state.qubits() == 1,
                "knows qubit " + qubit + ", which it lacks or whose state is not of one qubit"));
    part.require(known.size() < qubits, "leaves no qubit unknown");
    return new Model(
        qubits,
        part.hamiltonian(qubits, QubitModel::hamiltonian),
        part.operators(qubits, QubitModel::jumpOperators),
        known);
  }

  static ControlHamiltonian control(Part<ControlHamiltonian> part, int qubits) {
    ControlHamiltonian control = new Control(part, qubits);
    control.at(0);
    return control;
  }

  static MeasurementOperator measurement(Part<MeasurementOperator> part, int qubits) {
    List<Channel> channels = part.call(measurement -> List.copyOf(measurement.channels()));
    part.require(!channels.isEmpty(), "has no channels");
    part.operators(qubits, unused -> channels.stream().map(Channel::observable).toList());
    MeasurementOperator instance = part.instance();
    if (instance instanceof PauliMeasurement || instance instanceof FluorescenceMeasurement) {
      return instance;
    }
    return new Measurement(
        part, qubits, channels, part.operators(qubits, MeasurementOperator::jumpOperators));
  }

  private record Model(
      int qubits,
      Operator hamiltonian,
      List<Operator> jumpOperators,
      Map<Integer, DensityMatrix> knownQubits)
      implements QubitModel {}

  private record Control(Part<ControlHamiltonian> part, int qubits) implements ControlHamiltonian {
    @Override
    public Operator at(double time) {
      return part.hamiltonian(qubits, control -> control.at(time));
    }

    @Override
    public double[] breakpoints() {
      double[] times = part.call(ControlHamiltonian::breakpoints).clone();
      part.require(Arrays.stream(times).noneMatch(Double::isNaN), "has a breakpoint that is NaN");
      Arrays.sort(times);
      return times;
    }

    @Override
    public boolean isPiecewiseConstant() {
      return part.call(ControlHamiltonian::isPiecewiseConstant);
    }
  }

  private record Measurement(
      Part<MeasurementOperator> part,
      int qubits,
      List<Channel> channels,
      List<Operator> jumpOperators)
      implements MeasurementOperator {
    @Override
    public List<Operator> kraus(double[] sample, double dt) {
      return part.operators(qubits, measurement -> measurement.kraus(sample.clone(), dt));
    }

    @Override
    public double[] draw(DensityMatrix state, double dt, RandomGenerator random) {
      double[] sample = part.call(measurement -> measurement.draw(state, dt, random));
      part.require(
          sample.length == channels.size() && Arrays.stream(sample).allMatch(Double::isFinite),
          "drew a sample that is not one finite number a channel");
      return sample;
    }

    @Override
    public String toString() {
      return part.name();
    }
  }
}
