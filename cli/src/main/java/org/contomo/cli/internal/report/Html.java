package org.contomo.cli.internal.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.html.HtmlEscapers;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The only way by which text enters a page. */
final class Html {
  /** Characters that XML forbids, which would spoil a saved SVG, or that reorder what follows. */
  private static final Pattern UNPRINTABLE =
      Pattern.compile(
          "[\\p{Cc}\\p{Cs}\\x{202a}-\\x{202e}\\x{2066}-\\x{2069}\\x{fffe}\\x{ffff}&&[^\\t\\n]]");

  /** In JSON, an escaped backslash or the escape of a control character. */
  private static final Pattern JSON_ESCAPE = Pattern.compile("(\\\\\\\\)|\\\\(?:u00[01].|[bfr])");

  private static final String REPLACEMENT = "�";

  private Html() {}

  static String escape(String text) {
    return HtmlEscapers.htmlEscaper().escape(printable(text));
  }

  /** Returns an element that holds a text. */
  static String element(String tag, String text) {
    return "<" + tag + ">" + escape(text) + "</" + tag + ">";
  }

  static String note(String text) {
    return "<p class=\"note\">" + escape(text) + "</p>";
  }

  static String elements(String tag, List<String> texts) {
    return texts.stream().map(text -> element(tag, text)).collect(Collectors.joining());
  }

  /** Returns a table, whose header may be empty. */
  static String table(List<String> header, List<List<String>> rows) {
    StringBuilder html = new StringBuilder("<table>\n");
    if (!header.isEmpty()) {
      html.append("<tr>").append(elements("th", header)).append("</tr>\n");
    }
    rows.forEach(row -> html.append("<tr>").append(elements("td", row)).append("</tr>\n"));
    return html.append("</table>").toString();
  }

  /** Returns JSON for a script element: with no {@code <}, nothing in it can end the element. */
  static String json(JsonNode data) {
    String text =
        JSON_ESCAPE
            .matcher(data.toString())
            .replaceAll(match -> match.group(1) == null ? REPLACEMENT : "$1");
    return printable(text).replace("<", "\\u003c");
  }

  private static String printable(String text) {
    return UNPRINTABLE.matcher(text).replaceAll(REPLACEMENT);
  }
}
