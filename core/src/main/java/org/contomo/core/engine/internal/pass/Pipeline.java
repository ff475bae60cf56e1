package org.contomo.core.engine.internal.pass;

import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.contomo.core.Workers;
import org.contomo.core.engine.internal.lanes.Lanes;
import org.contomo.core.engine.internal.program.Program;
import org.contomo.core.internal.EffectBlock;
import org.contomo.core.internal.Stop;

/**
 * Passes batches of shots through all threads: each batch is taken in order, worked on in parallel,
 * and finished in order. A thread holds one batch at a time, which bounds the memory.
 */
public final class Pipeline {
  /** A batch's records should fit a core's second-level cache. */
  private static final int BATCH_NUMBERS = 1 << 16;

  /** A batch's turn to finish usually comes sooner than a sleeping thread could be woken. */
  private static final long PATIENCE_NANOS = 500_000;

  private static final int COLD_BATCHES = 4;

  /** One thread's state. {@link #take} and {@link #finish} run on one thread at a time. */
  interface Worker {
    /** Takes the batch that starts at a shot, and returns its size; a short one is the last. */
    int take(long firstShot);

    void work(long firstShot, int shots);

    void finish(long firstShot, int shots);
  }

  private final int batch;
  private final Object taking = new Object();
  private final Object finishing = new Object();
  private long taken;
  private boolean exhausted;
  private volatile long finished;
  private volatile boolean failed;

  private Pipeline(int batch) {
    this.batch = batch;
  }

  /**
   * Returns a power of two that divides an {@link EffectBlock}, and fills a tile if memory allows.
   */
  public static int batchSize(Program program, Workers workers) {
    long length = program.recordLength();
    long affordable = Runtime.getRuntime().maxMemory() / (16 * 8 * length * workers.threads());
    long wanted = Math.min(EffectBlock.CAPACITY, Math.max(Lanes.WIDTH, BATCH_NUMBERS / length));
    return (int) Long.highestOneBit(Math.max(1, Math.min(wanted, affordable)));
  }

  /**
   * Passes all the batches through.
   *
   * @param cold whether the work has yet to be compiled. Until it is, more threads would only take
   *     the cores from the JIT, so the first batches go through on one.
   */
  static void run(int batch, int threads, boolean cold, Supplier<Worker> workers) {
    Pipeline pipeline = new Pipeline(batch);
    if (cold && threads > 1) {
      Worker worker = workers.get();
      for (int i = 0; i < COLD_BATCHES; i++) {
        pipeline.pass(worker);
      }
    }
    Workers.of(threads).forEach(threads, thread -> pipeline.serve(workers));
  }

  private void serve(Supplier<Worker> workers) {
    boolean completed = false;
    try {
      Worker worker = workers.get();
      boolean more = true;
      while (more) {
        more = pass(worker);
      }
      completed = true;
    } finally {
      if (!completed) {
        synchronized (finishing) {
          failed = true;
          finishing.notifyAll();
        }
      }
    }
  }

  /** Passes one batch through, and returns whether there may be more. */
  private boolean pass(Worker worker) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
    Stop.check();
    long first;
    int shots;
    synchronized (taking) {
      if (exhausted || failed) {
        return false;
      }
      first = taken;
      // Should take throw, no other thread reads on from the broken source.
      exhausted = true;
      shots = worker.take(first);
      taken += shots;
      exhausted = shots < batch;
    }
    worker.work(first, shots);
    long asked = System.nanoTime();
    while (finished != first && !failed && System.nanoTime() - asked < PATIENCE_NANOS) {
      Thread.onSpinWait();
    }
    synchronized (finishing) {
      while (finished != first && !failed) {
        try {
          finishing.wait();
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
          throw (CancellationException) new CancellationException("interrupted").initCause(e);
        }
      }
      if (!failed) {
        worker.finish(first, shots);
        finished = first + shots;
        finishing.notifyAll();
      }
    }
    return true;
  }
}
