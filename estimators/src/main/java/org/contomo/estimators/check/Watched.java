package org.contomo.estimators.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.contomo.core.InvalidInputException;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.records.RecordSource;
import org.jspecify.annotations.Nullable;

/**
 * Passes records through, and keeps an evenly spread sample from the first pass to reach the end.
 */
final class Watched implements RecordSource {
  private static final int BLOCK_NUMBERS = 1 << 16;

  /** What is assumed of a source that does not know its size. */
  private static final long MANY = 20_000;

  private final RecordSource source;
  private final Plan plan;
  private volatile @Nullable Sample sample;

  /** Some of the records, and how many there are in all. */
  record Sample(Rows rows, long available) {}

  Watched(RecordSource source, Experiment experiment) {
    this.source = source;
    this.plan = Plan.of(experiment, Math.max(1, source.shots().orElse(MANY)));
  }

  /** Returns the sample, and reads the records for it if nobody has yet. */
  Sample sample() {
    if (sample == null) {
      int block = Math.max(1, BLOCK_NUMBERS / (channels() * samples()));
      double[] buffer = new double[block * channels() * samples()];
      try (Reader reader = open()) {
        while (sample == null) {
          reader.read(buffer, block);
        }
      }
    }
    Sample found = Objects.requireNonNull(sample);
    if (found.available() == 0) {
      throw new InvalidInputException(name() + ": there are no records.");
    }
    return found;
  }

  /** Returns that many items at most, evenly spread. */
  static <T> List<T> thin(List<T> items, int most) {
    int count = Math.min(most, items.size());
    return IntStream.range(0, count)
        .mapToObj(i -> items.get((int) ((long) i * items.size() / count)))
        .toList();
  }

  @Override
  public String name() {
    return source.name();
  }

  @Override
  public int channels() {
    return source.channels();
  }

  @Override
  public int samples() {
    return source.samples();
  }

  @Override
  public OptionalLong shots() {
    return source.shots();
  }

  @Override
  public Reader open() {
    return sample == null ? new Keeper(source.open()) : source.open();
  }

  /** Keeps every stride-th shot, and doubles the stride whenever it holds twice what is needed. */
  private final class Keeper implements Reader {
    private final Reader reader;
    private List<double[]> kept = new ArrayList<>();
    private long stride = Math.max(1, source.shots().orElse(0) / plan.shots());
    private long seen;

    Keeper(Reader reader) {
      this.reader = reader;
    }

    @Override
    public int read(double[] buffer, int shots) {
      int count = reader.read(buffer, shots);
      int samples = Math.min(samples(), plan.samples());
      for (int shot = 0; shot < count; shot++, seen++) {
        if (seen % stride == 0) {
          kept.add(Rows.cut(buffer, shot, channels(), samples(), samples));
          if (kept.size() == 2 * plan.shots()) {
            kept = new ArrayList<>(thin(kept, plan.shots()));
            stride *= 2;
          }
        }
      }
      if (count < shots) {
        sample = new Sample(new Rows(name(), channels(), samples, thin(kept, plan.shots())), seen);
      }
      return count;
    }

    @Override
    public void close() {
      reader.close();
    }
  }
}
