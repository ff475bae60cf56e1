package org.example.modular;

import java.util.List;
import org.contomo.core.experiment.DiffusiveMeasurement;
import org.contomo.core.experiment.MeasurementOperator;
import org.contomo.core.experiment.Signal;
import org.contomo.core.plugin.Factory;
import org.contomo.core.plugin.Plugin;
import org.contomo.core.state.Operator;

/** A measurement that is found through the module's descriptor, with no service file. */
public final class LabPlugin implements Plugin {
  @Override
  public List<Factory<?>> factories() {
    Signal signal = Signal.of(Operator.pauli("Z"), 0.4, 0.7);
    return List.of(
        Factory.of(
            MeasurementOperator.KIND,
            "ours",
            "Z, with an efficiency of 0.7.",
            List.of(),
            arguments -> DiffusiveMeasurement.of(1, List.of(signal))));
  }
}
