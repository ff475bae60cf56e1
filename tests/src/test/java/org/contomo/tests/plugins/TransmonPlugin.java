package org.contomo.tests.plugins;

import java.util.List;
import java.util.Optional;
import org.contomo.core.experiment.DiffusiveMeasurement;
import org.contomo.core.experiment.HiddenLevels;
import org.contomo.core.experiment.MeasurementOperator;
import org.contomo.core.experiment.QubitModel;
import org.contomo.core.experiment.Signal;
import org.contomo.core.plugin.Factory;
import org.contomo.core.plugin.Parameter;
import org.contomo.core.plugin.Plugin;
import org.contomo.core.plugin.ValueType;
import org.contomo.core.state.LevelOperator;

/** A transmon with its third level, and a readout of all three that rises in time. */
public final class TransmonPlugin implements Plugin {
  private static final Parameter<Double> ANHARMONICITY =
      Parameter.required("anharmonicity", ValueType.rate(), "The 1-2 frequency minus the 0-1 one.");
  private static final Parameter<Double> TAU =
      Parameter.required("tau", ValueType.time().above(0), "As for gaussian.");
  private static final Parameter<Double> RISE =
      Parameter.required("rise", ValueType.time().above(0), "The signal's rise time.");

  private record Transmon(double anharmonicity) implements QubitModel {
    @Override
    public int qubits() {
      return 1;
    }

    @Override
    public Optional<HiddenLevels> hiddenLevels() {
      LevelOperator ladder = LevelOperator.transition(3, 1, 2).times(Math.sqrt(2));
      return Optional.of(
          HiddenLevels.extra(1, 1)
              .withHamiltonian(LevelOperator.diagonal(0, 0, anharmonicity))
              .withDrive(
                  control -> {
                    LevelOperator down = ladder.times(control.re(0, 1), control.im(0, 1));
                    return down.plus(down.adjoint());
                  }));
    }
  }

  private static MeasurementOperator readout(double tau, double rise) {
    LevelOperator levels = LevelOperator.diagonal(1, -1, -2);
    Signal signal =
        Signal.of(levels, tau, 1).varying(time -> levels.times(-StrictMath.expm1(-time / rise)));
    return DiffusiveMeasurement.of(1, List.of(signal));
  }

  @Override
  public List<Factory<?>> factories() {
    return List.of(
        Factory.of(
            QubitModel.KIND,
            "transmon",
            "One qubit with a third level, which the drive reaches.",
            List.of(ANHARMONICITY),
            arguments -> new Transmon(arguments.get(ANHARMONICITY))),
        Factory.of(
            MeasurementOperator.KIND,
            "three-level",
            "A rising signal of a transmon's three levels.",
            List.of(TAU, RISE),
            arguments -> readout(arguments.get(TAU), arguments.get(RISE))));
  }
}
