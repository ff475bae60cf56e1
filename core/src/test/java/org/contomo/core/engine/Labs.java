package org.contomo.core.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.contomo.core.RandomStreams;
import org.contomo.core.experiment.ControlHamiltonian;
import org.contomo.core.experiment.DiffusiveMeasurement;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.experiment.FluorescenceMeasurement;
import org.contomo.core.experiment.MeasurementOperator;
import org.contomo.core.experiment.PauliMeasurement;
import org.contomo.core.experiment.QubitModel;
import org.contomo.core.experiment.Stepping;
import org.contomo.core.experiment.internal.ForwardingMeasurement;
import org.contomo.core.state.DensityMatrix;
import org.contomo.core.state.Operator;
import org.contomo.core.state.Pauli;
import org.contomo.core.state.RandomStates;

/** Experiments for tests. */
final class Labs {
  private Labs() {}

  record Model(
      int qubits,
      Operator hamiltonian,
      List<Operator> jumpOperators,
      Map<Integer, DensityMatrix> knownQubits)
      implements QubitModel {}

  /** A Hamiltonian that is on between two times. */
  record Pulse(Operator height, double from, double to) implements ControlHamiltonian {
    @Override
    public Operator at(double time) {
      return height.times(time >= from && time < to ? 1 : 0);
    }

    @Override
    public double[] breakpoints() {
      return new double[] {to, from};
    }

    @Override
    public boolean isPiecewiseConstant() {
      return true;
    }
  }

  /** Hides a measurement's description, so that it runs on the general kernel. */
  static class Opaque extends ForwardingMeasurement {
    Opaque(MeasurementOperator inner) {
      super(inner);
    }

    @Override
    public Optional<DiffusiveMeasurement> diffusive() {
      return Optional.empty();
    }
  }

  static Model model(Operator hamiltonian, Operator... jumps) {
    return new Model(hamiltonian.qubits(), hamiltonian, List.of(jumps), Map.of());
  }

  static Experiment undriven(
      double dt, int samples, QubitModel model, MeasurementOperator... measurements) {
    Pulse none = new Pulse(Operator.zero(model.qubits()), -2, -1);
    return Experiment.of(dt, dt * samples, model, none, List.of(measurements));
  }

  static PauliMeasurement pauli(String label, double tau, double efficiency) {
    return new PauliMeasurement(Pauli.of(label), tau, efficiency);
  }

  static Operator hermitian(int qubits, RandomGenerator random) {
    int count = Pauli.components(qubits).size();
    double[] coefficients = new double[count];
    for (int i = 0; i < count; i++) {
      coefficients[i] = 3 * random.nextGaussian() / Math.sqrt(count);
    }
    return Operator.ofPauli(0, coefficients);
  }

  /** Any mixture of loss, channels, pulses, known qubits and steppings. */
  static Experiment random(long seed, int qubits, int samples) {
    RandomGenerator random = RandomStreams.of(seed, 0);
    boolean ideal = random.nextInt(3) == 0;
    List<Operator> jumps = new ArrayList<>();
    if (!ideal) {
      jumps.add(Operator.lowering(1 + random.nextInt(qubits), qubits).times(0.7));
      jumps.add(hermitian(qubits, random).times(0.1).plus(hermitian(qubits, random).times(0, 0.1)));
    }
    Map<Integer, DensityMatrix> known =
        qubits > 1 && random.nextBoolean()
            ? Map.of(1 + random.nextInt(qubits), RandomStates.bures(1, random))
            : Map.of();
    List<MeasurementOperator> measurements = new ArrayList<>();
    for (int i = random.nextInt(3); i >= 0; i--) {
      double efficiency = ideal ? 1 : random.nextDouble(0.2, 1);
      double time = random.nextDouble(0.1, 1);
      MeasurementOperator measurement =
          ideal || random.nextBoolean()
              ? new PauliMeasurement(
                  new Pauli(qubits, random.nextInt(1, 1 << (2 * qubits))), time, efficiency)
              : new FluorescenceMeasurement(
                  qubits,
                  1 + random.nextInt(qubits),
                  time,
                  efficiency,
                  random.nextDouble(6),
                  1 + random.nextInt(2));
      measurements.add(!ideal && random.nextInt(5) == 0 ? new Opaque(measurement) : measurement);
    }
    double dt = 0.03;
    Operator a = hermitian(qubits, random);
    Operator b = hermitian(qubits, random);
    double start = random.nextDouble(dt * samples);
    ControlHamiltonian control =
        random.nextBoolean()
            ? new Pulse(a, start, start + random.nextDouble(3 * dt))
            : t -> a.times(Math.cos(20 * t)).plus(b.times(Math.sin(40 * t * t)));
    Model model = new Model(qubits, hermitian(qubits, random), jumps, known);
    return Experiment.of(dt, dt * samples, model, control, measurements)
        .withStepping(List.of(Stepping.values()).get(random.nextInt(3)));
  }

  static DensityMatrix state(Experiment experiment, long seed) {
    return RandomStates.bures(experiment.unknownQubits().size(), RandomStreams.of(seed, 1));
  }
}
