package org.contomo.core.records;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.contomo.core.plugin.Arguments;
import org.contomo.core.plugin.Parameter;
import org.contomo.core.plugin.Settings;
import org.contomo.core.plugin.Value;
import org.contomo.core.plugin.ValueType;

/** How the numbers in a record file become samples: an experiment's {@code records} section. */
public final class RecordLayout {
  /** A turn, with room for rounding and for a fit. More is probably meant as degrees. */
  private static final double LARGEST_ANGLE = 7;

  private static final ValueType<List<String>> NAMES = ValueType.oneOrMore(ValueType.text());
  private static final Parameter<List<String>> I = Parameter.required("i", NAMES, "The I array.");
  private static final Parameter<List<String>> Q = Parameter.required("q", NAMES, "The Q array.");
  private static final Parameter<Value> DATASET =
      Parameter.optional(
          "dataset",
          ValueType.of("a name, a list with one a channel, or {i: NAME, q: NAME}", value -> value),
          "The array inside an HDF5, MAT or NPZ file.");
  private static final Parameter<String> FORMAT =
      Parameter.optional("format", ValueType.text(), "The files' format, whatever their names.");
  private static final Parameter<List<String>> AXES =
      Parameter.optional(
          "axes",
          ValueType.listOf(ValueType.choice("shot", "step", "channel", "time", "iq")),
          "The stored array's axes, in the order of its shape.");
  private static final Parameter<Integer> STEP =
      Parameter.optional(
          "step", ValueType.integer(0, Integer.MAX_VALUE), "The position on the step axis.");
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
  private static final Parameter<List<Double>> ANGLE =
      Parameter.optional(
          "angle", ValueType.oneOrMore(ValueType.number()), "stored = I cos angle + Q sin angle.");
  private static final Parameter<ShotRange> SHOTS =
      Parameter.optional(
          "shots", ValueType.text().map(ShotRange::parse), "The shots to use: start:stop:step.");

  private final Arguments arguments;
  private final List<String> datasets;
  private final List<String> quadratureDatasets;
  private final List<Double> angle;
  private final List<Double> gain;
  private final List<Double> offset;

  private RecordLayout(Value section, int channels) {
    arguments =
        section.arguments(
            List.of(FORMAT, DATASET, AXES, STEP, SHOTS, START, BIN, ANGLE, GAIN, OFFSET));
    Optional<Value> dataset = arguments.find(DATASET);
    if (dataset.filter(Value::isMap).isPresent()) {
      Arguments pair = dataset.get().arguments(List.of(I, Q));
      datasets = pair.get(I);
      quadratureDatasets = pair.get(Q);
      if (datasets.size() != quadratureDatasets.size()) {
        throw dataset.get().invalid("i and q must name equally many arrays.");
      }
    } else {
      // For a single channel, two names can only be its I and Q.
      List<String> names = dataset.map(NAMES::read).orElse(List.of());
      int split = channels == 1 && names.size() == 2 ? 1 : names.size();
      datasets = names.subList(0, split);
      quadratureDatasets = names.subList(split, names.size());
    }
    dataset.ifPresent(this::checkDatasets);
    axes().ifPresent(this::checkAxes);
    angle = arguments.find(ANGLE).isPresent() ? perChannel(ANGLE, channels) : List.of();
    if (angle.stream().anyMatch(value -> Math.abs(value) > LARGEST_ANGLE)) {
      throw arguments.invalid(ANGLE, "this is more than a full turn. Give the angle in radians.");
    }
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

  /** Returns the id of the files' format, if it was given. */
  public Optional<String> format() {
    return arguments.find(FORMAT);
  }

  /** Returns the name of the array inside a file that may hold several: the first, if many. */
  public Optional<String> dataset() {
    return datasets.stream().findFirst();
  }

  /** Returns the names of the arrays to read: none, one, or one a channel. Q's are not included. */
  public List<String> datasets() {
    return datasets;
  }

  /** Returns the Q array for each of {@link #datasets}, or none if Q has no arrays of its own. */
  public List<String> quadratureDatasets() {
    return quadratureDatasets;
  }

  /** Returns the shots to use, counted over all the files of a run. */
  public ShotRange shots() {
    return arguments.find(SHOTS).orElse(ShotRange.ALL);
  }

  /** Returns a channel's angle in radians, if given: stored = I cos angle + Q sin angle. */
  public OptionalDouble angle(int channel) {
    return angle.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(angle.get(channel));
  }

  /** Returns the stored array's axes in the order of its shape, if they were given. */
  public Optional<List<String>> axes() {
    return arguments.find(AXES);
  }

  /**
   * Returns which step of a sequence to take, counted from 0 along the axis {@code step}.
   *
   * @since 1.1.0
   */
  public OptionalInt step() {
    return arguments.find(STEP).map(OptionalInt::of).orElse(OptionalInt.empty());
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

  private void checkDatasets(Value dataset) {
    List<String> all = Stream.concat(datasets.stream(), quadratureDatasets.stream()).toList();
    if (all.isEmpty() || all.stream().distinct().count() < all.size()) {
      throw dataset.invalid("name at least one array, and none twice.");
    }
  }

  private void checkAxes(List<String> axes) {
    if (!axes.contains("time") || axes.stream().distinct().count() < axes.size()) {
      throw arguments.invalid(
          AXES, "the axes must include time, and name none twice, as in [time, shot].");
    }
    if (axes.contains("iq") && !quadratureDatasets.isEmpty()) {
      throw arguments.invalid(AXES, "I and Q are two datasets, so no axis is iq. Remove it.");
    }
  }

  private List<Double> perChannel(Parameter<List<Double>> parameter, int channels) {
    List<Double> values = arguments.find(parameter).orElseThrow();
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
