package org.contomo.core.records;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.contomo.core.plugin.Arguments;
import org.contomo.core.plugin.Parameter;
import org.contomo.core.plugin.Settings;
import org.contomo.core.plugin.Value;
import org.contomo.core.plugin.ValueType;

/** How the numbers in a record file become samples: an experiment's {@code records} section. */
public final class RecordLayout {
  private static final Parameter<String> DATASET =
      Parameter.optional("dataset", ValueType.text(), "The array inside an HDF5, MAT or NPZ file.");
  private static final Parameter<List<String>> AXES =
      Parameter.optional(
          "axes",
          ValueType.listOf(ValueType.choice("shot", "channel", "time")),
          "The stored array's axes, slowest first.");
  private static final Parameter<Integer> START =
      Parameter.optional(
          "start", ValueType.integer(0, Integer.MAX_VALUE), "The stored sample at t = 0.");
  private static final Parameter<Integer> BIN =
      Parameter.withDefault(
          "bin", ValueType.integer(1, Integer.MAX_VALUE), 1, "Stored samples to average into one.");
  private static final Parameter<List<Double>> GAIN =
      Parameter.withDefault(
          "gain", ValueType.oneOrMore(ValueType.number()), 1, "stored = offset + gain × sample.");
  private static final Parameter<List<Double>> OFFSET =
      Parameter.withDefault(
          "offset", ValueType.oneOrMore(ValueType.number()), 0, "stored = offset + gain × sample.");

  private final Arguments arguments;
  private final List<Double> gain;
  private final List<Double> offset;

  private RecordLayout(Value section, int channels) {
    arguments = section.arguments(List.of(DATASET, AXES, START, BIN, GAIN, OFFSET));
    gain = perChannel(GAIN, channels);
    offset = perChannel(OFFSET, channels);
    if (gain.stream().anyMatch(value -> value == 0)) {
      throw arguments.invalid(GAIN, "a gain of 0 leaves no signal. Give the measured gain.");
    }
  }

  /** Reads a {@code records} section, for an experiment with that many channels. */
  public static RecordLayout read(Value section, int channels) {
    return new RecordLayout(section, channels);
  }

  /** Returns the layout of files that hold the samples as they are. */
  public static RecordLayout plain(int channels) {
    return read(Settings.of(Map.of()).read(), channels);
  }

  /** Returns the name of the array inside a file that may hold several. */
  public Optional<String> dataset() {
    return arguments.find(DATASET);
  }

  /** Returns the stored array's axes, slowest first, if they were given. */
  public Optional<List<String>> axes() {
    return arguments.find(AXES);
  }

  /** Returns the stored sample at t = 0. Without it, stored records must have the exact length. */
  public OptionalInt start() {
    return arguments.find(START).map(OptionalInt::of).orElse(OptionalInt.empty());
  }

  /** Returns how many stored samples are averaged into one. */
  public int bin() {
    return arguments.get(BIN);
  }

  /** Returns a channel's gain: stored = offset + gain × sample. */
  public double gain(int channel) {
    return gain.get(channel);
  }

  /** Returns a channel's offset: stored = offset + gain × sample. */
  public double offset(int channel) {
    return offset.get(channel);
  }

  private List<Double> perChannel(Parameter<List<Double>> parameter, int channels) {
    List<Double> values = arguments.get(parameter);
    if (values.size() == 1) {
      return Collections.nCopies(channels, values.get(0));
    }
    if (values.size() != channels) {
      throw arguments.invalid(
          parameter,
          "there are "
              + values.size()
              + " values for "
              + channels
              + " channels. Give one number, or one a channel.");
    }
    return values;
  }
}
