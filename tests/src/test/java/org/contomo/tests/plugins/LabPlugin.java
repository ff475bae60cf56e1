package org.contomo.tests.plugins;

import java.util.List;
import java.util.Map;
import org.contomo.core.experiment.MeasurementOperator;
import org.contomo.core.experiment.QubitModel;
import org.contomo.core.plugin.Factory;
import org.contomo.core.plugin.Parameter;
import org.contomo.core.plugin.Plugin;
import org.contomo.core.plugin.ValueType;
import org.contomo.core.state.DensityMatrix;
import org.contomo.core.state.Operator;
import org.contomo.core.state.States;

/** Another group's model and measurement, written against the public API alone. */
public final class LabPlugin implements Plugin {
  private static final Parameter<Double> EXCHANGE =
      Parameter.required("exchange", ValueType.rate(), "J in (J/4)(XX + YY).");
  private static final Parameter<Double> LIFETIME =
      Parameter.required("lifetime", ValueType.time().above(0), "The lifetime of qubit 1.");
  private static final Parameter<Double> EFFICIENCY =
      Parameter.withDefault(
          "efficiency", ValueType.number().above(0).atMost(1), 1, "The share of photons seen.");

  private record Exchange(double rate) implements QubitModel {
    @Override
    public int qubits() {
      return 2;
    }

    @Override
    public Operator hamiltonian() {
      return Operator.pauli("XX").plus(Operator.pauli("YY")).times(rate / 4);
    }

    @Override
    public Map<Integer, DensityMatrix> knownQubits() {
      return Map.of(1, States.ket("0"));
    }
  }

  @Override
  public List<Factory<?>> factories() {
    return List.of(
        Factory.of(
            QubitModel.KIND,
            "exchange",
            "An unknown qubit 2 that swaps its excitation with qubit 1, which starts in |0>.",
            List.of(EXCHANGE),
            arguments -> new Exchange(arguments.get(EXCHANGE))),
        Factory.of(
            MeasurementOperator.KIND,
            "photon-counting",
            "Counts the photons that qubit 1 emits.",
            List.of(LIFETIME, EFFICIENCY),
            arguments ->
                new PhotonCounting(
                    Operator.lowering(1, arguments.qubits()),
                    arguments.get(LIFETIME),
                    arguments.get(EFFICIENCY))));
  }
}
