package org.contomo.cli.internal.terminal;

import java.time.Duration;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.contomo.core.Progress;
import org.jspecify.annotations.Nullable;

/** A progress bar on standard error. It appears only on a terminal, and not for quick work. */
public final class ProgressDisplay implements Progress, AutoCloseable {
  private static final long PATIENCE_NANOS = 700_000_000L;
  private static final int WIDTH = 79;

  private final boolean terminal;
  private final long started = System.nanoTime();
  private @Nullable ProgressBar bar;

  public ProgressDisplay(boolean terminal) {
    this.terminal = terminal;
  }

  @Override
  public synchronized void update(String task, long done, long total) {
    if (!terminal || System.nanoTime() - started < PATIENCE_NANOS) {
      return;
    }
    if (bar != null && (!bar.getTaskName().equals(task) || done < bar.getCurrent())) {
      close();
    }
    if (bar == null && done != total) {
      bar =
          new ProgressBarBuilder()
              .setTaskName(task)
              .setInitialMax(total)
              .startsFrom(done, Duration.ZERO)
              .setStyle(ProgressBarStyle.ASCII)
              .setConsumer(new ConsoleProgressBarConsumer(System.err, WIDTH))
              .setUpdateIntervalMillis(200)
              .clearDisplayOnFinish()
              .build();
    }
    if (bar != null) {
      bar.stepTo(done);
    }
  }

  @Override
  public synchronized void close() {
    if (bar != null) {
      bar.close();
      bar = null;
    }
  }
}
