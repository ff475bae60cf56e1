package org.contomo.cli.internal.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.contomo.cli.internal.terminal.TextTable;
import org.contomo.core.experiment.Experiment;
import org.contomo.estimators.Measured;
import org.contomo.estimators.calibration.Calibration;
import org.contomo.estimators.calibration.ChannelCalibration;
import org.jspecify.annotations.Nullable;

/** A calibration as JSON and as text. */
record CalibrationView(Experiment experiment, Calibration calibration, @Nullable Path output) {
  private static final int LAGS_SHOWN = 4;

  Map<String, Object> json() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("bin", calibration.bin());
    json.put("groundShots", calibration.groundShots());
    json.put("excitedShots", calibration.excitedShots());
    json.put("channels", calibration.channels().stream().map(CalibrationView::json).toList());
    if (output != null) {
      json.put("output", output.toString());
    }
    return json;
  }

  private static Map<String, Object> json(ChannelCalibration channel) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("channel", channel.channel());
    json.put("angle", channel.angle().map(CalibrationView::json));
    json.put("gain", json(channel.gain()));
    json.put("offset", json(channel.offset()));
    json.put("tau", json(channel.tau()));
    json.put("wrongGround", channel.wrongGround());
    json.put("wrongExcited", channel.wrongExcited());
    json.put("lifetime", channel.lifetime());
    json.put("autocorrelation", channel.autocorrelation());
    List<Object> bins = new ArrayList<>();
    channel
        .tauByBin()
        .forEach(
            (bin, tau) -> {
              Map<String, Object> row = new LinkedHashMap<>();
              row.put("bin", bin);
              row.put("tau", json(tau));
              row.put("correlation", json(correlation(channel, bin)));
              bins.add(row);
            });
    json.put("bins", bins);
    return json;
  }

  private static Map<String, Object> json(Measured number) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("value", number.value());
    json.put("sigma", number.sigma());
    return json;
  }

  String text() {
    TextTable found = new TextTable();
    found.row(row("", channel -> "channel " + channel.channel()));
    if (calibration.channels().get(0).angle().isPresent()) {
      found.row(row("angle (rad)", channel -> plain(channel.angle().orElseThrow())));
    }
    found.row(row("gain", channel -> plain(channel.gain())));
    found.row(row("offset", channel -> plain(channel.offset())));
    found.row(row("tau at bin " + calibration.bin(), channel -> time(channel.tau())));
    found.row(row("autocorrelation from lag 1", CalibrationView::lags));
    return "Calibrated from "
        + calibration.groundShots()
        + " ground and "
        + calibration.excitedShots()
        + " excited shots, taken to have the drive off.\n\n"
        + found
        + "\n"
        + bins()
        + "\n"
        + (output == null
            ? "Add -o FILE to write the experiment with these values."
            : "Wrote " + output + ".");
  }

  /** Lists the bins up to four times the chosen one. */
  private TextTable bins() {
    TextTable table = new TextTable();
    List<String> header = new ArrayList<>(List.of("bin"));
    for (ChannelCalibration channel : calibration.channels()) {
      String which = experiment.channels().size() == 1 ? "" : " " + channel.channel();
      header.addAll(List.of("tau" + which, "neighbours' correlation" + which));
    }
    table.row(header);
    for (int bin :
        calibration.channels().get(0).tauByBin().headMap(4 * calibration.bin() + 1).keySet()) {
      List<String> cells =
          new ArrayList<>(List.of(bin + (bin == calibration.bin() ? " (use)" : "")));
      for (ChannelCalibration channel : calibration.channels()) {
        cells.add(time(channel.tauByBin().getOrDefault(bin, channel.tau())));
        cells.add(plain(correlation(channel, bin)));
      }
      table.row(cells);
    }
    return table;
  }

  private List<String> row(String name, Function<ChannelCalibration, String> cell) {
    List<String> cells = new ArrayList<>(List.of(name));
    calibration.channels().stream().map(cell).forEach(cells::add);
    return cells;
  }

  private static Measured correlation(ChannelCalibration channel, int bin) {
    return Objects.requireNonNull(channel.correlationByBin().get(bin));
  }

  private static String lags(ChannelCalibration channel) {
    return Arrays.stream(channel.autocorrelation())
        .skip(1)
        .limit(LAGS_SHOWN)
        .mapToObj(value -> TextTable.fixed(value, 2))
        .collect(Collectors.joining(" "));
  }

  private static String plain(Measured number) {
    return Quantities.withError(number.value(), number.sigma(), "");
  }

  private String time(Measured number) {
    return Quantities.withError(number.value(), number.sigma(), experiment.hasUnits() ? "s" : "");
  }
}
