package org.contomo.cli.internal.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import org.contomo.core.internal.Words;

/** The records' mean signal against the model's, with residuals. */
final class SignalFigure {
  private static final int POINTS = 200;

  private SignalFigure() {}

  static void addTo(Page page, JsonNode document) {
    JsonNode signal = document.at("/figures/meanSignal");
    double[] seconds = Nodes.numbers(signal.path("times"));
    if (seconds.length == 0) {
      return;
    }
    double duration = seconds[0] + seconds[seconds.length - 1];
    Scale scale = Scale.ofTime(duration, document);
    int group = Decimation.group(seconds.length, POINTS);
    double[] times = scale.apply(Decimation.means(seconds, group));
    Panels figure = new Panels(1);
    for (JsonNode channel : signal.path("channels")) {
      double[] measured = Decimation.means(Nodes.numbers(channel.path("measured")), group);
      double[] model = Decimation.means(Nodes.numbers(channel.path("model")), group);
      double[] errors = errorsOfMeans(Nodes.numbers(channel.path("standardError")), group);
      double[] residuals = new double[times.length];
      Arrays.setAll(residuals, i -> (measured[i] - model[i]) / errors[i]);
      double[] zeros = new double[times.length];
      double[] twos = Arrays.stream(zeros).map(zero -> 2).toArray();
      figure.add(
          new Panel(channel.path("name").asText(), "", "mean signal", 200)
              .includeX(0, duration / scale.size())
              .add(new Series("records", Style.POINTS, 0, measured).at(times))
              .add(new Series("model", Style.LINE, 1, model).at(times)));
      figure.add(
          new Panel("", scale.label("time"), "residual / σ", 100)
              .includeX(0, duration / scale.size())
              .includeY(-3, 3)
              .add(new Series("±2σ", Style.BAND, Style.GREY, zeros).at(times).plusMinus(twos))
              .add(new Series("", Style.LINE, 1, zeros).at(times))
              .add(new Series("records", Style.POINTS, 0, residuals).at(times)));
    }
    page.figure(
        "mean-signal",
        "Mean signal against the model's",
        "The mean of "
            + Words.count(signal.path("shots").asLong(), "record")
            + (group > 1 ? ", in bins of " + group + " samples," : "")
            + " and the Lindblad equation's from the estimate. σ is the standard error of a point"
            + (group > 1 ? ", taking the samples in a bin as independent" : "")
            + ". A wrong model can pass this by eye; the model check is stricter.",
        figure);
  }

  private static double[] errorsOfMeans(double[] errors, int group) {
    double[] variances = Decimation.means(Arrays.stream(errors).map(e -> e * e).toArray(), group);
    Arrays.setAll(
        variances, i -> Math.sqrt(variances[i] / Math.min(group, errors.length - i * group)));
    return variances;
  }
}
