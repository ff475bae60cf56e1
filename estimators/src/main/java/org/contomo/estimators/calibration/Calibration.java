package org.contomo.estimators.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.internal.Words;
import org.contomo.core.records.RecordLayout;
import org.contomo.estimators.Measured;
import org.contomo.estimators.internal.Parameters;

/** What a {@link Calibrator} found. Immutable. */
public final class Calibration {
  private final Experiment original;
  private final List<ChannelCalibration> channels;
  private final int bin;
  private final int groundShots;
  private final int excitedShots;
  private final List<String> warnings;

  Calibration(
      Experiment original,
      List<ChannelCalibration> channels,
      int bin,
      int groundShots,
      int excitedShots,
      List<String> warnings) {
    this.original = original;
    this.channels = List.copyOf(channels);
    this.bin = bin;
    this.groundShots = groundShots;
    this.excitedShots = excitedShots;
    this.warnings = List.copyOf(warnings);
  }

  /** Returns the channels that could be calibrated. A warning names each of the others. */
  public List<ChannelCalibration> channels() {
    return channels;
  }

  /** Returns the number of stored samples to average into one, for all the channels. */
  public int bin() {
    return bin;
  }

  /** Returns how many shots of the ground reference were used. */
  public int groundShots() {
    return groundShots;
  }

  /** Returns how many shots of the excited reference were used. */
  public int excitedShots() {
    return excitedShots;
  }

  /** Returns what a user should know before trusting the calibration. */
  public List<String> warnings() {
    return warnings;
  }

  /**
   * Returns the experiment with the angle, gain, offset, bin and each measurement's {@code tau}
   * filled in.
   *
   * @throws org.contomo.core.InvalidInputException if it was put together from objects
   */
  public Experiment experiment() {
    RecordLayout layout = original.layout();
    Experiment result =
        original
            .with("records.bin", bin)
            .with("records.gain", perChannel(layout::gain, ChannelCalibration::gain))
            .with("records.offset", perChannel(layout::offset, ChannelCalibration::offset));
    if (channels.get(0).angle().isPresent()) {
      result =
          result.with(
              "records.angle",
              perChannel(c -> layout.angle(c).orElse(0), found -> found.angle().orElseThrow()));
    }
    for (ChannelCalibration found : channels) {
      String tau = original.formatTime(found.tau().value());
      result =
          result.with(
              Parameters.tauPath(original, found.channel()).orElseThrow(),
              original.hasUnits() ? tau : Double.valueOf(tau));
    }
    return result;
  }

  /** Returns one number, or a list of one a channel, in which the others keep their old values. */
  private Object perChannel(IntToDoubleFunction old, Function<ChannelCalibration, Measured> found) {
    List<Double> values =
        new ArrayList<>(
            IntStream.range(0, original.channels().size()).mapToDouble(old).boxed().toList());
    for (ChannelCalibration channel : channels) {
      Measured number = found.apply(channel);
      // An offset may lie very many error bars from zero, and the angle moves it.
      int digits = Math.abs(number.value()) > 1e4 * number.sigma() ? 10 : 6;
      values.set(channel.channel(), Double.valueOf(Words.number(number.value(), digits)));
    }
    return values.size() == 1 ? values.get(0) : values;
  }
}
