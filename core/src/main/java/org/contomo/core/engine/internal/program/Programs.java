package org.contomo.core.engine.internal.program;

import com.google.common.base.Throwables;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.primitives.Ints;
import com.google.common.util.concurrent.ExecutionError;
import com.google.common.util.concurrent.UncheckedExecutionException;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import org.contomo.core.Workers;
import org.contomo.core.experiment.Cutoffs;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.experiment.Stepping;

/**
 * Builds the program of an experiment, and keeps it while the experiment is in use. Beyond a
 * quarter of the heap, the programs that were used longest ago are dropped.
 */
public final class Programs {
  private static final int KILOBYTE = 1 << 10;
  private static final int MOST_KILOBYTES =
      Ints.saturatedCast(Runtime.getRuntime().maxMemory() / 4 / KILOBYTE);

  /** One program may fill the cache, or a large one would be built anew for every pass. */
  private static final Cache<Experiment, WholeProgram> PROGRAMS =
      CacheBuilder.newBuilder()
          .weakKeys()
          .concurrencyLevel(1)
          .maximumWeight(MOST_KILOBYTES)
          .<Experiment, WholeProgram>weigher(
              (experiment, program) ->
                  (int) Math.min(MOST_KILOBYTES, 1 + program.bytes() / KILOBYTE))
          .build();

  private static final Cache<Experiment, Cutoffs> CUTOFFS =
      CacheBuilder.newBuilder().weakKeys().build();

  private Programs() {}

  /** Returns an experiment's program. The threads that build it change no bit of it. */
  public static WholeProgram of(Experiment experiment, Workers workers) {
    return get(
        PROGRAMS,
        experiment,
        () -> {
          WholeProgram program =
              cutoffs(experiment)
                  .<WholeProgram>map(cutoffs -> ExactProgram.of(experiment, cutoffs, workers))
                  .orElseGet(() -> new FlashProgram(experiment));
          program.addFinalReadout(experiment);
          return program;
        });
  }

  /** Returns the experiment with its cut-offs fixed, if it has any, sharing its program. */
  public static Experiment withFixedCutoffs(Experiment experiment) {
    Experiment fixed = cutoffs(experiment).map(experiment::withCutoffs).orElse(experiment);
    WholeProgram program = PROGRAMS.getIfPresent(experiment);
    if (program != null) {
      PROGRAMS.put(fixed, program);
    }
    return fixed;
  }

  /** Returns the memory that an experiment's program takes. It builds the program if need be. */
  public static double bytes(Experiment experiment) {
    return of(experiment, Workers.of(1)).bytes();
  }

  /** Drops an experiment's program, to make room for another. */
  public static void release(Experiment experiment) {
    PROGRAMS.invalidate(experiment);
  }

  /** Returns the cut-offs of an experiment with exact stepping: those fixed, or else our choice. */
  public static Optional<Cutoffs> cutoffs(Experiment experiment) {
    if (experiment.stepping() != Stepping.EXACT) {
      return Optional.empty();
    }
    Callable<Cutoffs> search = () -> CutoffSearch.find(experiment, CutoffSearch.USUAL_ERROR);
    return experiment.fixedCutoffs().or(() -> Optional.of(get(CUTOFFS, experiment, search)));
  }

  /** Threads that ask at once share one computation, and see its failure as it was thrown. */
  private static <T> T get(Cache<Experiment, T> cache, Experiment key, Callable<T> maker) {
    try {
      return cache.get(key, maker);
    } catch (ExecutionException | UncheckedExecutionException | ExecutionError e) {
      Throwables.throwIfUnchecked(Objects.requireNonNull(e.getCause()));
      throw new IllegalStateException(e);
    }
  }
}
