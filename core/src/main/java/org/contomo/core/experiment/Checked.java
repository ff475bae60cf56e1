package org.contomo.core.experiment;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.contomo.core.experiment.internal.ForwardingControl;
import org.contomo.core.experiment.internal.ForwardingMeasurement;
import org.contomo.core.experiment.internal.ForwardingModel;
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
    Operator hamiltonian = part.hamiltonian(qubits, QubitModel::hamiltonian);
    List<Operator> jumps = part.operators(qubits, QubitModel::jumpOperators);
    Optional<HiddenLevels> hidden =
        part.call(QubitModel::hiddenLevels).map(levels -> levels.checked(part, qubits));
    return new ForwardingModel(part.instance()) {
      @Override
      public int qubits() {
        return qubits;
      }

      @Override
      public Operator hamiltonian() {
        return hamiltonian;
      }

      @Override
      public List<Operator> jumpOperators() {
        return jumps;
      }

      @Override
      public Map<Integer, DensityMatrix> knownQubits() {
        return known;
      }

      @Override
      public Optional<HiddenLevels> hiddenLevels() {
        return hidden;
      }
    };
  }

  static ControlHamiltonian control(Part<ControlHamiltonian> part, int qubits) {
    ControlHamiltonian control = new Control(part, qubits);
    control.at(0);
    return control;
  }

  static MeasurementOperator measurement(Part<MeasurementOperator> part, QubitModel model) {
    MeasurementOperator checked = new Measurement(part, model);
    // These two hold no plugin's code, and callers may ask an experiment for them by class.
    MeasurementOperator instance = part.instance();
    return instance instanceof PauliMeasurement || instance instanceof FluorescenceMeasurement
        ? instance
        : checked;
  }

  private static final class Control extends ForwardingControl {
    private final Part<ControlHamiltonian> part;
    private final int qubits;

    Control(Part<ControlHamiltonian> part, int qubits) {
      super(part.instance());
      this.part = part;
      this.qubits = qubits;
    }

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

  private static final class Measurement extends ForwardingMeasurement {
    private final Part<MeasurementOperator> part;
    private final int qubits;
    private final List<Channel> channels;
    private final List<Operator> jumps;
    private final Optional<DiffusiveMeasurement> described;

    Measurement(Part<MeasurementOperator> part, QubitModel model) {
      super(part.instance());
      this.part = part;
      qubits = model.qubits();
      List<Channel> own = part.call(measurement -> List.copyOf(measurement.channels()));
      part.require(!own.isEmpty(), "has no channels");
      part.operators(qubits, unused -> own.stream().map(Channel::observable).toList());
      channels = own;
      jumps = part.operators(qubits, MeasurementOperator::jumpOperators);
      described = part.call(MeasurementOperator::diffusive).map(it -> it.checked(part, model));
      part.require(
          described.map(it -> it.signals().size()).orElse(own.size()) == own.size(),
          "describes another number of signals than it has channels");
    }

    @Override
    public List<Channel> channels() {
      return channels;
    }

    @Override
    public List<Operator> jumpOperators() {
      return jumps;
    }

    @Override
    public Optional<DiffusiveMeasurement> diffusive() {
      return described;
    }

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
