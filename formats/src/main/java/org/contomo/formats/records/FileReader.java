package org.contomo.formats.records;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.records.ShotRange;

/** One pass over the chosen shots of one file. */
final class FileReader implements Closeable {
  private final List<Conversion> conversions;
  private final Slabs slabs;
  private final SampleCheck check;
  private final long step;
  private final long last;
  private final boolean toEndOfFile;
  private final int samples;
  private long next;
  private long slabStart;
  private long slabEnd;
  private Geometry.Box box;

  /** Reads a range of the file's own shots, which stops at the file's end or before. */
  FileReader(
      RecordFile file, Experiment experiment, List<Conversion> conversions, ShotRange range) {
    this.conversions = conversions;
    step = range.step();
    next = range.start();
    last = next + (range.countBelow(range.stop()) - 1) * step;
    toEndOfFile = last + step >= file.shots();
    samples = experiment.storedSamples() / conversions.get(0).bin();
    slabs = new Slabs(file, experiment, last - next + 1);
    check = new SampleCheck(slabs, experiment);
    box = file.geometry().box(0, 0, 0, 0);
  }

  /** Fills a buffer from one shot up to another, and returns how far it got. */
  int read(double[] buffer, int from, int to) throws IOException {
    int shot = from;
    for (; shot < to && next <= last; shot++, next += step) {
      if (next >= slabEnd) {
        load();
      }
      convert(buffer, shot * conversions.size() * samples);
    }
    return shot;
  }

  private void load() throws IOException {
    long span = Math.min(slabs.capacity() - 1, last - next) / step * step + 1;
    slabStart = next;
    slabEnd = next + span;
    box = slabs.load(next, (int) span, slabEnd > last);
    if (slabEnd > last && toEndOfFile) {
      slabs.finish();
    }
  }

  private void convert(double[] buffer, int start) {
    int inBox = (int) (next - slabStart);
    for (int channel = 0; channel < conversions.size(); channel++) {
      Conversion conversion = conversions.get(channel);
      int at = start + channel * samples;
      conversion.read(slabs, box, inBox, buffer, at, samples);
      if (!SampleCheck.plausible(buffer, at, samples)) {
        throw check.locate(conversion, channel, box, inBox, next);
      }
      check.requireWritten(conversion, channel, box, inBox, next);
    }
  }

  @Override
  public void close() throws IOException {
    slabs.close();
  }
}
