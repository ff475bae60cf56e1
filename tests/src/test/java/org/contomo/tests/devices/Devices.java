package org.contomo.tests.devices;

import com.google.common.collect.ImmutableMap;
import java.util.Map;
import org.contomo.core.Contomo;
import org.contomo.core.RandomStreams;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.state.DensityMatrix;
import org.contomo.core.state.RandomStates;
import org.contomo.core.state.States;
import org.contomo.formats.SettingsFile;

/** Experiments on real devices, by name, as their files would give them. */
final class Devices {
  static final Contomo CONTOMO = Contomo.create();

  private static final String TIMES = "dt: 20 ns, duration: 2 us, ";
  private static final String DRIVE = "control: {type: rabi, drives: [{axis: XYZ, rate: 1 MHz}]}, ";
  private static final String PAIR =
      "model: {type: two-qubit, coupling: 0.6 MHz, detuning: [-0.8 MHz, -0.45 MHz]}, control:"
          + " {type: rabi, drives: [{axis: XY, rate: 0.9 MHz}, {axis: YZ, rate: 1.3 MHz}]}, ";

  static final Map<String, String> ALL =
      ImmutableMap.<String, String>builder()
          .put(
              "fast", one(TIMES, -1.83, "kappa: 9 MHz, chi: 0.6 MHz, photons: 1.6, phase: -1.5708"))
          .put(
              "slow, both quadratures",
              one(
                  "dt: 40 ns, duration: 2.4 us, ",
                  -0.26,
                  "kappa: 1.56 MHz, chi: 0.47 MHz, photons: 0.8, quadratures: 2"))
          .put(
              "detuned, pulsed tone",
              one(
                  TIMES,
                  -1,
                  "kappa: 5 MHz, chi: 0.8 MHz, detuning: 1.5 MHz, phase: 0.9, photons:"
                      + " [{duration: 0.31 us, photons: 0.3}, {duration: 0.9 us, photons: 2},"
                      + " {duration: 1 us, photons: 0}]"))
          .put(
              "100 photons",
              one(TIMES, -4, "kappa: 4 MHz, chi: 0.02 MHz, photons: 100, phase: -1.5708"))
          .put(
              "fast, both quadratures",
              one(
                  "dt: 32 ns, duration: 1.92 us, ",
                  -0.89,
                  "kappa: 5.04 MHz, chi: 0.527 MHz, photons: 0.9, quadratures: 2"))
          .put("strong", one(TIMES, 0, "kappa: 3 MHz, chi: 3 MHz, photons: 5, phase: -1.5708"))
          .put(
              "two qubits on one resonator",
              TIMES
                  + PAIR
                  + "measurements: [{type: dispersive, kappa: 6 MHz, chi: [0.7 MHz, 0.4 MHz],"
                  + " photons: 0.7, efficiency: 0.6, phase: -1.5708}]")
          .put("gaussian, dt = 0.6 tau", exact("250 ns", "gaussian, tau: 400 ns, efficiency: 0.6"))
          .put("gaussian, dt = 10 tau", exact("250 ns", "gaussian, tau: 25 ns"))
          .put("heterodyne, dt = lifetime/4", exact("250 ns", "heterodyne, lifetime: 1 us"))
          .build();

  private Devices() {}

  static Experiment named(String name) {
    return read(ALL.get(name));
  }

  @SuppressWarnings("unchecked")
  static Experiment read(String keys) {
    return CONTOMO.experiment((Map<String, ?>) SettingsFile.parseValue("{" + keys + "}"));
  }

  /** Returns a mixed state with no symmetry. */
  static DensityMatrix state(Experiment experiment) {
    return experiment.qubits() == 1
        ? States.bloch(-0.4, -0.6, 0.3)
        : RandomStates.pure(2, RandomStreams.of(1, 0)).mix(0.5, States.mixed(2));
  }

  private static String one(String times, double megahertz, String resonator) {
    return times
        + ("model: {type: single, detuning: " + megahertz + " MHz, t1: 20 us, t2: 15 us}, ")
        + DRIVE
        + ("measurements: [{type: dispersive, efficiency: 0.5, " + resonator + "}]");
  }

  private static String exact(String dt, String measurement) {
    return ("dt: " + dt + ", duration: 2 us, stepping: exact, model: {type: single}, ")
        + DRIVE
        + ("measurements: [{type: " + measurement + "}]");
  }
}
