package org.contomo.estimators.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import org.contomo.core.Contomo;
import org.contomo.core.RandomStreams;
import org.contomo.core.estimation.Effects;
import org.contomo.core.estimation.EstimationRequest;
import org.contomo.core.experiment.Channel;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.experiment.MeasurementOperator;
import org.contomo.core.records.RecordSource;
import org.contomo.core.records.Records;
import org.contomo.core.state.DensityMatrix;
import org.contomo.core.state.Operator;
import org.contomo.core.state.States;

/** Experiments, and ways to spoil their records, for the tests of the check and the fit. */
public final class Labs {
  public static final Contomo CONTOMO = Contomo.create();
  public static final DensityMatrix STATE = States.bloch(-0.4, -0.6, 0.3);
  public static final DensityMatrix PAIR =
      States.bell("phi+").mix(0.4, STATE.tensor(States.bloch(0.2, 0.7, -0.5)));
  public static final String RATE = "control.drives.0.rate";

  public static final double RESONATOR_GAIN = 0.16571;

  private Labs() {}

  /** Changes one channel of one shot in place. */
  public interface Spoiler {
    void spoil(double[] signal, int shot, int channel);
  }

  /** One qubit, driven about XYZ, in 100 samples. */
  public static Experiment single() {
    return experiment(
        Map.of("type", "single"), rabi(drive("XYZ", 4.7)), Map.of("type", "gaussian", "tau", 0.4));
  }

  /** The paper's two qubits under XY+YZ, in 100 samples. */
  public static Experiment pair() {
    return single()
        .with("control", Map.of("type", "none"))
        .with("model", Map.of("type", "two-qubit", "coupling", 4.7))
        .with("control", rabi(drive("XY", 4.7), drive("YZ", 4.7)));
  }

  public static Experiment undriven() {
    return single().with("control", Map.of("type", "none"));
  }

  /** A lossy pair under four segments of pulses: 42 parameters. */
  public static Experiment pulsed() {
    List<Object> segments = new ArrayList<>();
    for (int k = 0; k < 4; k++) {
      List<Object> drives =
          List.of(drive(List.of(1, k - 1.5, 0.7), 6 + k), drive(List.of(k - 2, 1, 0.8), 8 - k));
      segments.add(Map.of("duration", 0.5, "drives", drives));
    }
    return pair()
        .with("control", Map.of("type", "piecewise", "segments", segments))
        .with("model.t1", List.of(8, 5))
        .with("measurements.0.efficiency", 0.7);
  }

  public static Experiment heterodyne() {
    return single()
        .with("measurements.0", Map.of("type", "heterodyne", "lifetime", 0.8, "efficiency", 0.4));
  }

  /** Z and X measured at once. */
  public static Experiment twoChannels() {
    return single()
        .with("measurements.1", Map.of("type", "gaussian", "observable", "X", "tau", 0.7));
  }

  /** Three undriven qubits whose two parities are measured, in five samples. */
  public static Experiment parities() {
    return undriven()
        .with("dt", 0.4)
        .with("model", Map.of("type", "network", "qubits", 3))
        .with("measurements.0.observable", "ZZI")
        .with("measurements.1", Map.of("type", "gaussian", "observable", "IZZ", "tau", 0.7));
  }

  /** One driven qubit whose photons are counted, in 20 samples. */
  public static Experiment counting(double rate) {
    Experiment driven = single().with(RATE, rate);
    return Experiment.of(0.1, 2, driven.model(), driven.control(), List.of(new Counter()));
  }

  /** A transmon as the ideal model has it, in 50 samples. */
  public static Experiment transmon() {
    return CONTOMO.experiment(
        Map.of(
            "dt", "20 ns",
            "duration", "1 us",
            "model", Map.of("type", "single"),
            "control", rabi(Map.of("axis", "XYZ", "rate", "1.5 MHz")),
            "measurements",
                List.of(Map.of("type", "gaussian", "tau", "400 ns", "efficiency", 0.4))));
  }

  /** The same behind a resonator, whose steady signal is {@link #RESONATOR_GAIN}. */
  public static Experiment resonator() {
    Map<String, Object> readout = new HashMap<>(Map.of("type", "dispersive", "kappa", "9 MHz"));
    readout.putAll(Map.of("chi", "0.6 MHz", "photons", 1.6, "efficiency", 0.4, "phase", -1.5708));
    return transmon().with("model.detuning", List.of("-1.83 MHz")).with("measurements.0", readout);
  }

  public static Records simulate(Experiment experiment, DensityMatrix state, int shots, long seed) {
    return CONTOMO.engine().simulate(experiment, state, shots, seed);
  }

  public static DensityMatrix mle(Experiment experiment, RecordSource records) {
    return CONTOMO
        .estimator("mle")
        .estimate(EstimationRequest.of(CONTOMO.engine().compile(experiment, records)))
        .state();
  }

  public static CheckResult check(Experiment experiment, RecordSource records) {
    return check(experiment, records, 0);
  }

  /** Checks records as an estimate does, with one pass over them. */
  public static CheckResult check(Experiment experiment, RecordSource records, long seed) {
    ModelCheck check = ModelCheck.of(CONTOMO.engine(), experiment).withSeed(seed);
    RecordSource watched = check.watch(records);
    Effects effects = CONTOMO.engine().compile(experiment, watched);
    DensityMatrix state = CONTOMO.estimator("mle").estimate(EstimationRequest.of(effects)).state();
    return check.run(watched, effects, state);
  }

  public static Records spoil(Records records, Spoiler spoiler) {
    double[][][] shots = new double[records.size()][][];
    for (int shot = 0; shot < shots.length; shot++) {
      shots[shot] = records.shot(shot);
      for (int channel = 0; channel < records.channels(); channel++) {
        spoiler.spoil(shots[shot][channel], shot, channel);
      }
    }
    return Records.of(shots);
  }

  /** Returns records in which the chosen shots are those of others. */
  public static Records replace(Records records, IntPredicate which, Records others) {
    return spoil(
        records,
        (signal, shot, channel) -> {
          if (which.test(shot)) {
            System.arraycopy(others.shot(shot)[channel], 0, signal, 0, signal.length);
          }
        });
  }

  /** Returns records in which a random share of the shots is noise around a level. */
  public static Records leak(
      Experiment experiment, Records records, double share, double level, long seed) {
    RandomGenerator random = RandomStreams.of(seed, 77);
    double noise = Math.sqrt(experiment.channels().get(0).tau().orElseThrow() / experiment.dt());
    return spoil(
        records,
        (signal, shot, channel) -> {
          if (random.nextDouble() < share) {
            Arrays.setAll(signal, t -> level + noise * random.nextGaussian());
          }
        });
  }

  /** Returns records whose samples are changed by how far through the run they are, −1/2 to 1/2. */
  public static Records drift(Records records, DoubleBinaryOperator ofSampleAndPlace) {
    return spoil(
        records,
        (signal, shot, channel) -> {
          double place = (shot + 0.5) / records.size() - 0.5;
          Arrays.setAll(signal, t -> ofSampleAndPlace.applyAsDouble(signal[t], place));
        });
  }

  /** Returns records whose angle in the plane of I and Q turns by so much through the run. */
  public static Records turn(Experiment experiment, Records records, double angle, long seed) {
    RandomGenerator random = RandomStreams.of(seed, 78);
    double noise = Math.sqrt(experiment.channels().get(0).tau().orElseThrow() / experiment.dt());
    return drift(
        records,
        (r, place) ->
            r * Math.cos(angle * (place + 0.5))
                + noise * random.nextGaussian() * Math.sin(angle * (place + 0.5)));
  }

  /** Returns the records as a digitiser with this gain and offset would store them. */
  public static Records store(Records records, double gain, double offset) {
    return spoil(
        records,
        (signal, shot, channel) -> {
          for (int t = 0; t < signal.length; t++) {
            signal[t] = offset + gain * signal[t];
          }
        });
  }

  private static Experiment experiment(Object model, Object control, Object measurement) {
    Map<String, Object> settings = new HashMap<>(Map.of("dt", 0.02, "duration", 2));
    settings.putAll(
        Map.of("model", model, "control", control, "measurements", List.of(measurement)));
    return CONTOMO.experiment(settings);
  }

  private static Object rabi(Object... drives) {
    return Map.of("type", "rabi", "drives", List.of(drives));
  }

  private static Object drive(Object axis, double rate) {
    return Map.of("axis", axis, "rate", rate);
  }

  /** Counts the photons of a qubit with lifetime 0.5. */
  private static final class Counter implements MeasurementOperator {
    private static final Operator LOWERING = Operator.lowering(1, 1);
    private static final Operator EXCITED = LOWERING.adjoint().times(LOWERING);

    @Override
    public List<Channel> channels() {
      return List.of(Channel.of(EXCITED));
    }

    @Override
    public List<Operator> kraus(double[] sample, double dt) {
      double click = -Math.expm1(-2 * dt);
      return List.of(
          sample[0] == 1
              ? LOWERING.times(Math.sqrt(click))
              : Operator.identity(1).plus(EXCITED.times(Math.sqrt(1 - click) - 1)));
    }

    @Override
    public double[] draw(DensityMatrix state, double dt, RandomGenerator random) {
      boolean click = random.nextDouble() < -Math.expm1(-2 * dt) * state.expectation(EXCITED);
      return new double[] {click ? 1 : 0};
    }

    @Override
    public List<Operator> jumpOperators() {
      return List.of(LOWERING.times(Math.sqrt(2)));
    }
  }
}
