package org.contomo.estimators.check;

import java.util.Set;
import org.contomo.core.engine.internal.program.Cost;
import org.contomo.core.experiment.Experiment;
import org.contomo.estimators.internal.Shots;

/**
 * How much a check looks at. It follows from counts alone, so it is the same on every machine.
 *
 * <p>The budget is counted in passes over one shot. Half of it goes to the sample, each of whose
 * shots is compiled, filtered, and scored for the faults that are followed up. The rest screens
 * faults: as many as it can on a third of the sample, where a fault still stands out, and then on
 * as many shots as it can. Records too long for even the least check are cut short.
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

  /** The usual budget: four passes over a run of 4000 shots. */
  private static final double PASSES = 16_000;

  /** In the units of {@link Cost}: 0.05 s, which is not noticed beside Java's start. */
  private static final double LEAST_WORK = 2e9;

  /** About 2.5 s. Four qubits and resonators reach it, and their estimates take as long. */
  private static final double MOST_WORK = 1e11;

  /** A large job may spend this share of its own compilation instead. */
  private static final double SHARE = 0.1;

  /** The sample may take 16 MB, and the sums over it should stay cheap. */
  private static final int MAX_NUMBERS = 1 << 21;

  private static final int MAX_SHOTS = 20_000;

  /** Fewer shots, or samples of a long record, would show only gross faults. */
  private static final int LEAST = 300;

  /** For one qubit, so many faults reach its drive, its detuning and its measurement. */
  private static final int MIN_FAULTS = 4;

  /** A simulated spread is good to 5% with the first, and more than the second gains little. */
  private static final int MIN_SIMULATED = 200;

  private static final int AMPLE_SIMULATED = 1000;

  /**
   * Plans the check of a run.
   *
   * @param share this run's share of the budget and of the memory
   */
  static Plan of(Experiment experiment, long available, double share) {
    int channels = experiment.channels().size();
    int leastShots = (int) Math.min(available, LEAST);
    // The regression on the state's scores uses up simulated shots.
    int leastSimulated = MIN_SIMULATED + (2 << (2 * experiment.unknownQubits().size()));
    int least = leastShots + leastSimulated;
    int eachSampled = 2 + FOLLOWED_UP;

    // Means that only simulation can supply need as many simulated shots as real ones.
    boolean paired = !Shots.isDiffusive(experiment);
    double record = Cost.ofRecord(experiment);
    double usual = Math.max(LEAST_WORK, Math.min(MOST_WORK, (paired ? 2 : 1) * PASSES * record));
    double work = Math.max(share * usual, SHARE * record * (double) available);
    double affordable = work / (Cost.ofStep(experiment) * least * (eachSampled + MIN_FAULTS));
    double storable = Math.max(1, MAX_NUMBERS / least / channels);
    int samples = (int) Math.min(experiment.samples(), clamp(affordable, LEAST, storable));
    double budget = work / (Cost.ofStep(experiment) * samples);
    double setUp = Cost.ofSetUp(experiment) / record;

    double room = share * Math.min(MAX_SHOTS, MAX_NUMBERS / samples / channels);
    double most = Math.min((double) available, Math.max(leastShots, room));
    double sampled = budget / 2 / eachSampled;
    int shots = (int) clamp(paired ? sampled / 2 : sampled - leastSimulated, leastShots, most);
    double spare = Math.min(Math.min(AMPLE_SIMULATED, room), (sampled - shots) / MIN_FAULTS);
    int simulated = (int) Math.max(leastSimulated, paired ? shots : spare);

    double left = budget - (double) eachSampled * (shots + simulated);
    int wanted = Faults.of(experiment, Set.of()).size();
    double fewest = Math.max(leastShots, shots / 3.0);
    int faults = (int) clamp(left / (setUp + fewest + simulated), MIN_FAULTS, wanted);
    int screened = (int) clamp(left / faults - setUp - simulated, leastShots, shots);
    return new Plan(shots, simulated, samples, faults, screened);
  }

  /** Where the two ends cross, the upper one holds. */
  private static double clamp(double value, double least, double most) {
    return Math.min(most, Math.max(least, value));
  }
}
