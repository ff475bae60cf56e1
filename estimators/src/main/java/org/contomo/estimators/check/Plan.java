package org.contomo.estimators.check;

import java.util.Set;
import org.contomo.core.engine.internal.program.Cost;
import org.contomo.core.experiment.Experiment;
import org.contomo.estimators.internal.Shots;

/**
 * How much a check looks at. It follows from counts alone, so it is the same on every machine.
 *
 * @param shots the records to check
 * @param simulated the records to simulate, from which the statistics' null distribution is learnt
 * @param samples how many samples of each channel to check, from the start of the record
 * @param faults the most score tests, each of which compiles records once more
 * @param screened on how many of the shots all the score tests run; the {@link #FOLLOWED_UP} most
 *     suspicious go on to the rest
 */
record Plan(int shots, int simulated, int samples, int faults, int screened) {
  static final int FOLLOWED_UP = 2;

  /** In the units of {@link Cost}: about six passes over 4000 two-qubit records. */
  private static final double WORK = 2e9;

  /** Estimating three or four qubits takes longer anyway. */
  private static final double NETWORK_WORK = 6e9;

  /** The general kernel is slow, and with less work it would check only a few hundred shots. */
  private static final double GENERAL_WORK = 2e10;

  /** A large job may spend this share of its own compilation instead. */
  private static final double SHARE = 0.1;

  /** Besides the score tests, the records are filtered and compiled as they are. */
  private static final int OTHER_PASSES = 2;

  /** The least shares of the checked shots that are screened, and that are simulated. */
  private static final double SCREENED = 0.2;

  private static final double SIMULATED = 0.08;

  private static final int MAX_NUMBERS = 1 << 21;
  private static final int MAX_SHOTS = 20_000;
  private static final int MIN_SHOTS = 300;
  private static final int AMPLE_SIMULATED = 1000;
  private static final int MIN_FAULTS = 4;
  private static final int USUAL_FAULTS = 12;
  private static final int MAX_FAULTS = 40;

  /** Plans the check of a run that has a portion, up to 1, of the usual work and memory. */
  static Plan of(Experiment experiment, long available, double portion) {
    int channels = experiment.channels().size();
    int leastSimulated = 200 + (2 << (2 * experiment.unknownQubits().size()));
    int leastShots = (int) Math.min(available, MIN_SHOTS);
    int least = leastShots + leastSimulated;
    double step = Cost.ofStep(experiment);
    double usual = experiment.qubits() > 2 ? NETWORK_WORK : WORK;
    double work =
        Math.max(
            Shots.hasBuiltInPhysics(experiment) ? usual : GENERAL_WORK,
            SHARE * step * experiment.samples() * available);
    double longest =
        Math.min(
            (double) MAX_NUMBERS / least / channels,
            Math.max(256, 2 * work / (least * step * (MIN_FAULTS + OTHER_PASSES))));
    int samples = (int) Math.min(experiment.samples(), Math.max(1, longest));
    int room = Math.max(1, MAX_NUMBERS / (samples * channels));
    double held = Math.min(room, Math.max(MIN_SHOTS, portion * Math.min(MAX_SHOTS, room)));
    int most = (int) Math.min(available, (long) held);

    // From here on, work is counted in passes over one shot.
    double budget = portion * work / (step * samples);
    double setUp = Cost.ofSetUp(experiment) / (step * experiment.samples());
    double overAll = budget / (setUp + most + leastSimulated) - OTHER_PASSES;
    double overFew = budget / (setUp + least) / 1.5 - OTHER_PASSES;
    double affordable = Math.max(overAll, Math.min(overFew, USUAL_FAULTS));
    int wanted = Math.min(MAX_FAULTS, Faults.of(experiment, Set.of()).size());
    int faults = (int) Math.min(wanted, Math.max(MIN_FAULTS, affordable));
    budget -= faults * setUp;

    // Means that only simulation can supply need as many simulated shots as real ones.
    double share = Shots.hasBuiltInPhysics(experiment) ? SIMULATED : 1;
    double eachSimulated = faults + OTHER_PASSES + 1;
    double eachReal = OTHER_PASSES + FOLLOWED_UP;
    double eachScreened = Math.max(1, faults - FOLLOWED_UP);
    double fitting = budget / (eachReal + SCREENED * eachScreened + share * eachSimulated);
    int shots = (int) Math.min(most, Math.max(leastShots, fitting));
    double spare = Math.min(budget / eachSimulated - shots, Math.min(room, AMPLE_SIMULATED));
    int simulated = (int) Math.max(leastSimulated, Math.max(share * shots, spare));
    double screened = (budget - simulated * eachSimulated - shots * eachReal) / eachScreened;
    screened = Math.max(screened, Math.max(leastShots, SCREENED * shots));
    return new Plan(shots, simulated, samples, faults, (int) Math.min(shots, screened));
  }
}
