package org.contomo.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.contomo.core.Contomo;
import org.contomo.core.InvalidInputException;
import org.contomo.core.Workers;
import org.contomo.core.experiment.ControlHamiltonian;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.plugin.Factory;
import org.contomo.core.plugin.Plugins;
import org.contomo.core.state.DensityMatrix;
import org.contomo.core.state.Operator;
import org.contomo.core.state.States;
import org.junit.jupiter.api.Test;

class ModelsTest {
  private static final Map<String, Object> IDLE = Map.of("type", "gaussian", "tau", 1e15);
  private static final Factory<ControlHamiltonian> OFF =
      Factory.of(
          ControlHamiltonian.KIND,
          "off",
          "No drive.",
          List.of(),
          arguments -> time -> Operator.zero(arguments.qubits()));
  private static final Contomo CONTOMO =
      Contomo.create(Plugins.of(new ModelsPlugin(), () -> List.of(OFF)), Workers.of(1));

  private static Experiment experiment(Map<String, ?> model, Map<?, ?>... measurements) {
    return CONTOMO.experiment(
        Map.of(
            "dt",
            0.1,
            "duration",
            1,
            "model",
            model,
            "control",
            Map.of("type", "off"),
            "measurements",
            measurements));
  }

  private static DensityMatrix end(Experiment experiment, DensityMatrix state) {
    return CONTOMO.engine().meanTrajectory(experiment, state).state(experiment.samples());
  }

  @Test
  void eachQubitDecaysWithItsOwnT1AndT2() {
    Map<String, ?> model =
        Map.of("type", "two-qubit", "coupling", 0, "t1", List.of(2, "inf"), "t2", List.of(3, 0.5));

    DensityMatrix end =
        end(
            experiment(model, IDLE),
            States.bloch(0.3, -0.5, -0.6).tensor(States.bloch(0.7, 0.1, -0.4)));

    assertThat(end.pauli("ZI")).isCloseTo(1 - 1.6 * Math.exp(-0.5), within(1e-9));
    assertThat(end.pauli("YI")).isCloseTo(-0.5 * Math.exp(-1.0 / 3), within(1e-9));
    assertThat(end.pauli("IZ")).isCloseTo(-0.4, within(1e-9));
    assertThat(end.pauli("IX")).isCloseTo(0.7 * Math.exp(-2), within(1e-9));
  }

  @Test
  void aWarmDetunedQubitPrecessesAndRelaxesToItsThermalPopulation() {
    Map<String, ?> model =
        Map.of(
            "type", "two-qubit",
            "coupling", 0,
            "detuning", List.of(0.7, -1.9),
            "t1", List.of(2, 4),
            "t2", List.of(3, 5),
            "thermal", List.of(0.1, 0.3));

    DensityMatrix end = end(experiment(model, IDLE), States.ket("+").tensor(States.ket("+")));

    assertThat(end.pauli("ZI")).isCloseTo(0.8 * (1 - Math.exp(-0.5)), within(1e-9));
    assertThat(end.pauli("IZ")).isCloseTo(0.4 * (1 - Math.exp(-0.25)), within(1e-9));
    assertThat(end.pauli("YI")).isCloseTo(Math.sin(0.7) * Math.exp(-1.0 / 3), within(1e-9));
    assertThat(end.pauli("IY")).isCloseTo(Math.sin(-1.9) * Math.exp(-0.2), within(1e-9));
  }

  @Test
  void aPrerotationTurnsEachQubitBeforeTheRecord() {
    Experiment experiment =
        experiment(Map.of("type", "remote", "coupling", 0, "ancilla", List.of(0, 0, 1)), IDLE)
            .with(
                "prerotation",
                List.of(Map.of("axis", "Y", "angle", 0.7), Map.of("axis", "X", "angle", -0.4)));

    DensityMatrix start = experiment.initialState(States.ket("0"));

    assertThat(start.pauli("XI")).isCloseTo(Math.sin(0.7), within(1e-12));
    assertThat(start.pauli("IY")).isCloseTo(Math.sin(0.4), within(1e-12));
    assertThat(States.ket("0").expectation(experiment.onUnknownQubits(Operator.pauli("XY"))))
        .isCloseTo(start.pauli("XY"), within(1e-12));
  }

  @Test
  void aWeightedSumHasItsMeanAndDephasesByTheGapsOfItsEigenvalues() {
    Map<String, ?> weights = Map.of("ZI", 1, "IZ", 0.6, "ZZ", -0.25);
    Experiment experiment =
        experiment(
            Map.of("type", "two-qubit", "coupling", 0),
            Map.of("type", "gaussian", "observable", weights, "tau", 2, "efficiency", 0.4));
    DensityMatrix state = States.ket("1+");

    assertThat(CONTOMO.engine().meanSignal(experiment, state)[0][3]).isCloseTo(-1, within(1e-9));
    assertThat(end(experiment, state).pauli("IX"))
        .isCloseTo(Math.exp(-1.7 * 1.7 / (8 * 2 * 0.4)), within(1e-9));
  }

  @Test
  void aLossyMeasurementDephasesAtOneOverTwoTauEta() {
    Experiment experiment =
        experiment(
            Map.of("type", "single"), Map.of("type", "gaussian", "tau", 2, "efficiency", 0.4));

    assertThat(end(experiment, States.ket("r")).pauli("Y"))
        .isCloseTo(Math.exp(-1 / 1.6), within(1e-9));
  }

  @Test
  void theCouplingTurnsTheAncillaByTheRemoteQubitsX() {
    Experiment experiment =
        experiment(Map.of("type", "remote", "coupling", 0.8, "ancilla", List.of(0, 1, 0)), IDLE);

    assertThat(experiment.unknownQubits()).containsExactly(2);
    assertThat(end(experiment, States.bloch(0.5, -0.3, 0.2)).pauli("ZI"))
        .isCloseTo(0.5 * Math.sin(0.8), within(1e-9));
  }

  @Test
  void aNetworkPutsKnownQubitsInTheirPlace() {
    Experiment experiment =
        experiment(
            Map.of(
                "type",
                "network",
                "qubits",
                3,
                "couplings",
                Map.of("XIY", 3),
                "known",
                Map.of(2, List.of(0, -1, 0))),
            IDLE);

    assertThat(experiment.model().hamiltonian()).isEqualTo(Operator.pauli("XIY").times(1.5));
    assertThat(experiment.initialState(States.ket("1+")).traceDistance(States.ket("1l+")))
        .isLessThan(1e-12);
  }

  @Test
  void fluorescenceChannelsHaveTheirObservableAndTau() {
    Experiment experiment =
        experiment(
            Map.of("type", "two-qubit", "coupling", 0),
            Map.of("type", "homodyne", "lifetime", 3, "efficiency", 0.5, "phase", Math.PI / 2),
            Map.of("type", "heterodyne", "qubit", 2, "lifetime", 4, "efficiency", 0.25));

    assertThat(experiment.channels())
        .extracting(channel -> channel.tau().orElseThrow())
        .containsExactly(6.0, 32.0, 32.0);
    List<String> labels = List.of("YI", "IX", "IY");
    for (int i = 0; i < 3; i++) {
      assertThat(
              experiment.channels().get(i).observable().minus(Operator.pauli(labels.get(i))).norm())
          .isLessThan(1e-12);
    }
  }

  @Test
  void refusals() {
    Map.<Map<String, ?>, String>of(
            Map.of("type", "network", "qubits", 5), "from 1 to 4",
            Map.of("type", "single", "t1", 5, "t2", 11), "model.t2: the t2 of qubit 1 is 2.2 times",
            Map.of("type", "two-qubit", "coupling", 1, "t1", 5), "2 qubits and this gives 1 time",
            Map.of("type", "remote", "coupling", 1, "ancilla", List.of(1, 1, 0)),
                "model.ancilla: this is not a state",
            Map.of("type", "network", "qubits", 3, "couplings", Map.of("XX", 1)),
                "model.couplings.XX",
            Map.of("type", "network", "qubits", 1, "known", Map.of(1, List.of(0, 0, 1))),
                "every qubit is known",
            Map.of("type", "network", "qubits", 2, "known", Map.of(0, List.of(0, 0, 1))),
                "no qubit '0'")
        .forEach(
            (model, words) ->
                assertThatThrownBy(() -> experiment(model, IDLE))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining(words));
  }
}
