package org.contomo.controls;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.contomo.core.Contomo;
import org.contomo.core.Workers;
import org.contomo.core.engine.Engine;
import org.contomo.core.experiment.Channel;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.experiment.MeasurementOperator;
import org.contomo.core.plugin.Plugins;
import org.contomo.core.state.DensityMatrix;
import org.contomo.core.state.Operator;

/** Experiments for the tests of analysis and design: T = 2 and τ = 0.4, on 50 samples. */
public final class Setups {
  public static final Contomo CONTOMO = Contomo.create(Plugins.discover(), Workers.of(1));
  public static final Engine ENGINE = CONTOMO.engine();

  private Setups() {}

  public static Experiment single(String axis) {
    return of(Map.of("type", "single"), axis);
  }

  public static Experiment pair(String first, String second) {
    return of(Map.of("type", "two-qubit", "coupling", "1.5 turns"), first, second);
  }

  public static Experiment remote(List<Double> ancilla, String first, String second) {
    return of(Map.of("type", "remote", "coupling", "1.5 turns", "ancilla", ancilla), first, second);
  }

  /** Returns drives at 1.5 turns about these axes; {@code 0} is no drive. */
  public static List<?> drives(String... axes) {
    return Arrays.stream(axes)
        .map(
            axis ->
                axis.equals("0")
                    ? Map.of("axis", "Z", "rate", 0)
                    : Map.of("axis", axis, "rate", "1.5 turns"))
        .toList();
  }

  /** Returns an experiment on one qubit whose emission is counted, on 10 samples. */
  public static Experiment counting(String axis) {
    Experiment single = single(axis);
    return Experiment.of(0.2, 2, single.model(), single.control(), List.of(new Counting(1)));
  }

  private static Experiment of(Map<String, ?> model, String... axes) {
    return CONTOMO.experiment(
        Map.of(
            "dt",
            0.04,
            "duration",
            2,
            "model",
            model,
            "control",
            Map.of("type", "rabi", "drives", drives(axes)),
            "measurements",
            List.of(Map.of("type", "gaussian", "tau", 0.4))));
  }

  private record Counting(double rate) implements MeasurementOperator {
    private static final Operator EXCITED = Operator.of(new double[][] {{0, 0}, {0, 1}});

    @Override
    public List<Channel> channels() {
      return List.of(Channel.of(EXCITED));
    }

    @Override
    public List<Operator> kraus(double[] sample, double dt) {
      double kept = Math.exp(-rate * dt);
      return List.of(
          sample[0] == 0
              ? Operator.of(new double[][] {{1, 0}, {0, Math.sqrt(kept)}})
              : Operator.lowering(1, 1).times(Math.sqrt(1 - kept)));
    }

    @Override
    public double[] draw(DensityMatrix state, double dt, RandomGenerator random) {
      double click = -Math.expm1(-rate * dt) * state.expectation(EXCITED);
      return new double[] {random.nextDouble() < click ? 1 : 0};
    }

    @Override
    public List<Operator> jumpOperators() {
      return List.of(Operator.lowering(1, 1).times(Math.sqrt(rate)));
    }
  }
}
