package org.contomo.formats.records;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;
import org.contomo.core.InvalidInputException;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.internal.Words;
import org.contomo.core.records.RecordSource;
import org.contomo.core.records.ShotRange;
import org.jspecify.annotations.Nullable;

/** The records of a run's files, one file after another. */
final class FileSource implements RecordSource {
  /** A file that holds some of the chosen shots, and which of its own they are. */
  private record Part(RecordFile file, List<Conversion> conversions, ShotRange range) {}

  private final Experiment experiment;
  private final String name;
  private final List<Part> parts = new ArrayList<>();
  private final long shots;

  FileSource(
      Experiment experiment, List<RecordFile> files, Function<Wiring, List<Conversion>> convert) {
    this.experiment = experiment;
    name =
        files.get(0).format().file()
            + (files.size() == 1 ? "" : " and " + Words.count(files.size() - 1, "more file"));
    ShotRange chosen = experiment.layout().shots();
    long before = 0;
    for (RecordFile file : files) {
      List<Conversion> conversions = file.format().reading(() -> convert.apply(file.wiring()));
      long first = chosen.start() + chosen.countBelow(before) * chosen.step() - before;
      long stop = Math.min(file.shots(), chosen.stop() - before);
      if (first >= 0 && first < stop) {
        parts.add(new Part(file, conversions, new ShotRange(first, stop, chosen.step())));
      }
      before += file.shots();
    }
    shots = chosen.countBelow(before);
    if (shots == 0) {
      throw new InvalidInputException(
          name
              + ": records.shots starts at shot "
              + chosen.start()
              + ", past the "
              + Words.count(before, "shot")
              + " here. Shots count from 0.");
    }
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public int channels() {
    return experiment.channels().size();
  }

  @Override
  public int samples() {
    return experiment.storedSamples() / parts.get(0).conversions().get(0).bin();
  }

  @Override
  public OptionalLong shots() {
    return OptionalLong.of(shots);
  }

  @Override
  public Reader open() {
    return new Pass();
  }

  private final class Pass implements Reader {
    private int index;
    private @Nullable FileReader current;

    @Override
    public int read(double[] buffer, int wanted) {
      int done = 0;
      while (done < wanted && index < parts.size()) {
        Part part = parts.get(index);
        int from = done;
        done = part.file().format().reading(() -> reader(part).read(buffer, from, wanted));
        if (done < wanted) {
          close();
          index++;
        }
      }
      return done;
    }

    private FileReader reader(Part part) {
      if (current == null) {
        current = new FileReader(part.file(), experiment, part.conversions(), part.range());
      }
      return current;
    }

    @Override
    public void close() {
      FileReader open = current;
      current = null;
      if (open != null) {
        parts
            .get(index)
            .file()
            .format()
            .reading(
                () -> {
                  open.close();
                  return true;
                });
      }
    }
  }
}
