package org.contomo.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** A report, taken apart for tests. */
record ReportPage(String html) {
  private static final ObjectMapper MAPPER = new ObjectMapper();
  private static final Pattern SCRIPT =
      Pattern.compile("<script[^>]*>(.*?)</script>", Pattern.DOTALL);

  static JsonNode parse(String json) {
    try {
      return MAPPER.readTree(json);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  static double[] numbers(JsonNode node) {
    return node.valueStream().mapToDouble(value -> value.asDouble(Double.NaN)).toArray();
  }

  /** Returns the content of the script elements: the data, the library and our own code. */
  List<String> scripts() {
    return SCRIPT.matcher(html).results().map(match -> match.group(1)).toList();
  }

  String markup() {
    return SCRIPT.matcher(html).replaceAll("");
  }

  JsonNode figures() {
    return parse(scripts().get(0));
  }

  List<String> ids() {
    return figures().properties().stream().map(Map.Entry::getKey).toList();
  }

  /** Returns the first series of that name in a panel of a figure. */
  JsonNode series(String id, int panel, String name) {
    return figures()
        .at("/" + id + "/panels/" + panel + "/series")
        .valueStream()
        .filter(series -> series.path("name").asText().equals(name))
        .findFirst()
        .orElseThrow(() -> new AssertionError(id + " has no series " + name));
  }

  double[] heights(String id, int panel, String name) {
    return numbers(series(id, panel, name).path("y"));
  }
}
