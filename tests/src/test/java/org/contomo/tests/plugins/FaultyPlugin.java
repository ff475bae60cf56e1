package org.contomo.tests.plugins;

import java.util.List;
import org.contomo.core.estimation.Estimate;
import org.contomo.core.estimation.Estimator;
import org.contomo.core.experiment.ControlHamiltonian;
import org.contomo.core.experiment.MeasurementOperator;
import org.contomo.core.experiment.QubitModel;
import org.contomo.core.plugin.Factory;
import org.contomo.core.plugin.Kind;
import org.contomo.core.plugin.Plugin;
import org.contomo.core.state.Operator;
import org.contomo.core.state.States;

/** Plugins that load, and go wrong once they are used. */
public final class FaultyPlugin implements Plugin {
  private static final Operator LOWERING = Operator.lowering(1, 1);

  private record Model(int qubits, Operator hamiltonian) implements QubitModel {}

  @Override
  public List<Factory<?>> factories() {
    return List.of(
        of(QubitModel.KIND, "leaky", new Model(1, LOWERING)),
        of(ControlHamiltonian.KIND, "leaky", time -> time < 1 ? Operator.zero(1) : LOWERING),
        of(ControlHamiltonian.KIND, "short", time -> List.of(Operator.zero(1)).get((int) time)),
        of(MeasurementOperator.KIND, "overeager", new PhotonCounting(LOWERING, 0.5, 1.5)),
        of(MeasurementOperator.KIND, "unnormalised", new PhotonCounting(LOWERING.times(3), 0.1, 1)),
        of(Estimator.KIND, "crashing", request -> List.<Estimate>of().iterator().next()),
        of(Estimator.KIND, "oversized", request -> Estimate.of(States.mixed(2))),
        of(Estimator.KIND, "outside", request -> Estimate.of(States.bloch(1, 1, 1))),
        of(Estimator.KIND, "undefined", request -> Estimate.ofPauli(0, Double.NaN, 0)));
  }

  private static <T> Factory<T> of(Kind<T> kind, String id, T instance) {
    return Factory.of(kind, id, "Faulty.", List.of(), arguments -> instance);
  }
}
