package org.contomo.controls.design;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.contomo.controls.internal.Timeline;
import org.contomo.core.Progress;
import org.contomo.core.RandomStreams;
import org.contomo.core.Workers;
import org.contomo.core.engine.Engine;
import org.contomo.core.engine.internal.program.Cost;
import org.contomo.core.engine.internal.program.CutoffSearch;
import org.contomo.core.estimation.Effects;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.experiment.Stepping;
import org.contomo.core.internal.SampledFisher;
import org.contomo.core.state.DensityMatrix;
import org.contomo.core.state.States;

/**
 * A tournament of descents, because Tr F⁻¹ has many local minima. Many starts take a few cheap
 * steps on coarse samples; the better ones go on, with more records and finer samples.
 */
final class Search {
  /**
   * One round, at the usual effort.
   *
   * @param batches the records behind a gradient, in units of the least that will do
   * @param stride the first step's length, in units of the landscape's scale
   * @param turn the most radians that a sample of this round may span
   */
  private record Round(int entrants, int steps, int batches, double stride, double turn) {}

  private static final List<Round> ROUNDS =
      List.of(
          new Round(96, 40, 1, 1, 0.8),
          new Round(24, 100, 2, 0.7, 0.8),
          new Round(6, 150, 4, 0.4, 0.8),
          new Round(2, 60, 16, 0.15, 0.4));

  /** The most work of a search at the usual effort, in the units of {@link Cost}. */
  private static final double BUDGET = 2e12;

  /** A gradient takes about this many passes over its records. */
  private static final double PASSES = 6;

  /** At the usual effort a round has this many steps, whatever they cost. */
  private static final int FEWEST_STEPS = 15;

  /** The error that cut-offs may leave in a search: about that of its sampled gradients. */
  private static final double ROUGH_ERROR = 0.05;

  private final Engine engine;
  private final Experiment experiment;
  private final int segments;
  private final double limit;
  private final Progress progress;

  /** The rate of the couplings and of decay, whichever is higher, and at least a turn. */
  private final double naturalRate;

  private final Map<Double, Experiment> byTurn = new HashMap<>();
  private long stepsDone;

  Search(Engine engine, Experiment experiment, int segments, double limit, Progress progress) {
    this.engine = engine;
    this.experiment = experiment;
    this.segments = segments;
    this.limit = limit;
    this.progress = progress;
    naturalRate =
        Math.max(
            2 * Math.PI / experiment.duration(),
            Math.max(Timeline.speed(experiment.model().hamiltonian()), decayRate()));
  }

  Schedule run(DensityMatrix state, List<Drift> drifts, double effort, long seed) {
    int batch = Math.max(256, 8 << (2 * state.qubits()));
    List<Round> rounds = plan(batch, drifts.size(), effort);
    long steps = rounds.stream().mapToLong(round -> (long) round.entrants() * round.steps()).sum();
    List<Schedule> field = starts(rounds.get(0).entrants(), RandomStreams.of(seed, -1));
    double ridge = ridge(field.get(field.size() - 1), state, batch, RandomStreams.derive(seed, -2));
    // A drive that lasts for a shorter time must change by more to matter.
    double scale = Math.min(limit / 3, 1.5 * Math.sqrt(segments) / experiment.duration());
    for (int number = 0; number < rounds.size(); number++) {
      Round round = rounds.get(number);
      Objective objective = new Objective(resampled(round.turn()), drifts, state, ridge);
      int shots = Math.max(batch, batch * round.batches() / objective.driftsAGradient());
      double stride = scale * round.stride();
      field =
          play(
              field.subList(0, Math.min(field.size(), round.entrants())),
              objective,
              new Descent(round.steps(), shots, stride, stride / 8),
              Math.max(batch, batch * round.batches() * round.steps() / (4 * drifts.size())),
              RandomStreams.derive(seed, number),
              () -> tick(steps));
    }
    return field.get(0);
  }

  /** Lets each entrant descend, and returns where they arrived, best first. */
  private List<Schedule> play(
      List<Schedule> entrants,
      Objective objective,
      Descent descent,
      int judgingShots,
      long seed,
      Runnable tick) {
    record Result(Schedule schedule, double value) {}
    Workers workers = engine.workers();
    Engine each = engine.withWorkers(Workers.of(Math.max(1, workers.threads() / entrants.size())));
    return workers
        .map(
            entrants.size(),
            i -> {
              long own = RandomStreams.derive(seed, i);
              Schedule end = descent.run(each, objective, entrants.get(i), limit, own, tick);
              boolean alone = entrants.size() == 1;
              return new Result(end, alone ? 0 : objective.value(each, end, judgingShots, seed));
            })
        .stream()
        .sorted(Comparator.comparingDouble(Result::value))
        .map(Result::schedule)
        .toList();
  }

  /** Fits the rounds to the effort: by their entrants, then their records, then their steps. */
  private List<Round> plan(int batch, int drifts, double effort) {
    double usual = ROUNDS.stream().mapToDouble(round -> work(round, batch, drifts)).sum();
    double share = effort * Math.min(1, BUDGET / usual);
    List<Round> rounds = new ArrayList<>();
    for (Round round : ROUNDS) {
      double wanted = share * round.entrants();
      int entrants = (int) Math.max(rounds.size() < 2 ? 2 : 1, Math.round(wanted));
      double left = Math.min(1, wanted / entrants);
      int batches = (int) Math.max(1, Math.round(round.batches() * left));
      double steps = round.steps() * left * round.batches() / batches;
      rounds.add(
          new Round(
              entrants,
              (int) Math.ceil(Math.max(FEWEST_STEPS * Math.sqrt(effort), steps)),
              batches,
              round.stride(),
              round.turn()));
    }
    return rounds;
  }

  private double work(Round round, int batch, int drifts) {
    double records = batch * (double) Math.max(round.batches(), Math.min(2, drifts));
    Experiment played = resampled(round.turn());
    // Solving a master equation is next to nothing beside the passes, unless stepping is exact.
    double setUp = played.stepping() == Stepping.EXACT ? Cost.ofSetUp(played) : 0;
    return (PASSES * Cost.ofRecord(played) * records + setUp) * round.steps() * round.entrants();
  }

  /** The user's own drives, and random ones from the limit down to the experiment's own pace. */
  private List<Schedule> starts(int count, RandomGenerator random) {
    List<Schedule> starts = new ArrayList<>();
    starts.add(Schedule.nearest(experiment, segments, limit));
    double lowest = Math.min(limit, 2 * naturalRate);
    while (starts.size() < count) {
      double rate = lowest * StrictMath.pow(limit / lowest, random.nextDouble());
      starts.add(Schedule.random(experiment, segments, rate, random));
    }
    return starts;
  }

  /** Returns a millionth of the mean information in a component under some typical drives. */
  private double ridge(Schedule typical, DensityMatrix state, int shots, long seed) {
    DensityMatrix mixed = States.mixed(state.qubits());
    Effects effects = engine.simulateEffects(experiment.withControl(typical), mixed, shots, seed);
    double[][] fisher = SampledFisher.at(mixed.pauli(), effects, engine.workers());
    double mean =
        IntStream.range(0, fisher.length).mapToDouble(p -> fisher[p][p]).sum() / fisher.length;
    return 1e-6 * Math.max(mean, 1e-20);
  }

  /**
   * Returns the experiment on which a round is played. Under exact stepping it has rough cut-offs,
   * fixed for all the drives that the round tries.
   */
  private Experiment resampled(double turn) {
    return byTurn.computeIfAbsent(
        turn,
        unused -> {
          Experiment coarse = coarse(turn);
          if (coarse.stepping() != Stepping.EXACT) {
            return coarse;
          }
          Schedule typical = Schedule.random(experiment, segments, limit, RandomStreams.of(0, 0));
          return coarse.withCutoffs(CutoffSearch.find(coarse.withControl(typical), ROUGH_ERROR));
        });
  }

  /** Returns the experiment with samples as long as a turn allows, and no shorter than its own. */
  private Experiment coarse(double turn) {
    double rate =
        Math.max(limit + Timeline.speed(experiment.model().hamiltonian()), 4 * decayRate());
    double perSegment = Math.ceil(Math.max(8, experiment.duration() * rate / turn) / segments);
    if (perSegment * segments >= experiment.samples()) {
      return experiment;
    }
    return experiment.withTiming(
        experiment.duration() / (perSegment * segments), experiment.duration());
  }

  /** Returns the sum of the rates of all measurement and decoherence: 1/τ for an ideal channel. */
  private double decayRate() {
    return Stream.concat(
            experiment.model().jumpOperators().stream(),
            experiment.measurements().stream().flatMap(m -> m.jumpOperators().stream()))
        .mapToDouble(jump -> 4 * jump.norm() * jump.norm() / jump.dimension())
        .sum();
  }

  private synchronized void tick(long steps) {
    progress.update("searching", ++stepsDone, steps);
  }
}
