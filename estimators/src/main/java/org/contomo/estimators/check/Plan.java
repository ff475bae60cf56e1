package org.contomo.estimators.check;

import org.contomo.core.experiment.Experiment;
import org.contomo.estimators.internal.Shots;

/**
 * How much a check looks at. It follows from counts alone, so it is the same on every machine.
 *
 * @param shots the records to check
 * @param simulated the records to simulate, from which the statistics' null distribution is learnt
 * @param samples how many samples of each channel to check, from the start of the record
 * @param faults the most score tests, each of which compiles all those records once more
 */
record Plan(int shots, int simulated, int samples, int faults) {
  /** In the units of {@link Shots#stepWork}: about 17 passes over 4000 two-qubit records. */
  private static final double WORK = 6.5e9;

  /** A large job may spend this share of its own compilation instead. */
  private static final double SHARE = 0.1;

  /** Besides the score tests, the records are filtered and compiled as they are. */
  private static final int OTHER_PASSES = 3;

  private static final int MAX_NUMBERS = 1 << 21;
  private static final int MAX_SHOTS = 20_000;
  private static final int MIN_SHOTS = 300;
  private static final int MIN_FAULTS = 4;
  private static final int USUAL_FAULTS = 12;
  private static final int MAX_FAULTS = 40;

  static Plan of(Experiment experiment, long available) {
    int channels = experiment.channels().size();
    int leastSimulated = 150 + (2 << (2 * experiment.unknownQubits().size()));
    int leastShots = (int) Math.min(available, MIN_SHOTS);
    double step = Shots.stepWork(experiment);
    double work = Math.max(WORK, SHARE * step * experiment.samples() * available);
    int least = leastShots + leastSimulated;
    double longest =
        Math.min(
            (double) MAX_NUMBERS / least / channels,
            Math.max(256, 2 * work / (least * step * (MIN_FAULTS + OTHER_PASSES))));
    int samples = (int) Math.min(experiment.samples(), Math.max(1, longest));

    double shot = step * samples;
    double setUp = setUp(experiment, samples);
    int most = (int) Math.min(available, Math.min(MAX_SHOTS, MAX_NUMBERS / (samples * channels)));
    double passesOverAll = work / (setUp + shot * (most + 1000));
    double passesOverSome = work / (setUp + shot * (Math.min(most, 1000) + leastSimulated));
    double passes = Math.max(passesOverAll, Math.min(passesOverSome, USUAL_FAULTS + OTHER_PASSES));
    int faults = (int) Math.max(MIN_FAULTS, Math.min(MAX_FAULTS, passes - OTHER_PASSES));

    double total = (work / (faults + OTHER_PASSES) - setUp) / shot;
    // Means that only simulation can supply need as many simulated shots as real ones.
    double simulatedShare = Shots.hasBuiltInPhysics(experiment) ? 0.14 : 0.5;
    int shots = (int) Math.min(most, Math.max(leastShots, total * (1 - simulatedShare)));
    double wanted = Math.max(1000, simulatedShare * shots);
    double room = Math.min(total - shots, (double) MAX_NUMBERS / (samples * channels));
    return new Plan(shots, (int) Math.max(leastSimulated, Math.min(wanted, room)), samples, faults);
  }

  /** The work of integrating the master equation for one more experiment. */
  private static double setUp(Experiment experiment, int samples) {
    double propagator = 5e5 + 40.0 * (1 << (6 * experiment.qubits()));
    return experiment.control().isPiecewiseConstant()
        ? propagator * Math.min(samples, 2 + 2 * experiment.control().breakpoints().length)
        : propagator * 8 * samples;
  }
}
