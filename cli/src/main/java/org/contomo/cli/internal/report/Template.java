package org.contomo.cli.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.hash.Hashing;
import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Puts a page's content into one file with its style, its scripts and the plotting library. */
final class Template {
  /** The version is that of the dependency in the POM. */
  private static final String LIBRARY =
      "META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

  private static final List<String> SCRIPTS =
      List.of("common", "axes", "series", "panels", "matrices", "spheres", "save", "main");

  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

  private Template() {}

  static String fill(String title, String body, JsonNode figures) {
    // Class.getResource would look in our own module alone.
    String library =
        text(requireNonNull(Template.class.getClassLoader().getResource(LIBRARY), LIBRARY));
    String script =
        SCRIPTS.stream()
            .map(name -> resource(name + ".js"))
            .collect(Collectors.joining("\n", "'use strict';\n{\n", "}\n"));
    Map<String, String> slots =
        Map.of(
            "hashes",
            hash(library) + " " + hash(script),
            "title",
            Html.escape(title),
            "style",
            resource("report.css"),
            "body",
            body,
            "figures",
            Html.json(figures),
            "library",
            library,
            "script",
            script);
    // One pass, so that a slot's name in the user's text stays as it is.
    return SLOT.matcher(resource("page.html"))
        .replaceAll(slot -> Matcher.quoteReplacement(slots.get(slot.group(1))));
  }

  /** The page's security policy runs only scripts with these hashes. */
  private static String hash(String script) {
    byte[] digest = Hashing.sha256().hashBytes(script.getBytes(UTF_8)).asBytes();
    return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
  }

  private static String resource(String name) {
    return text(requireNonNull(Template.class.getResource(name), name));
  }

  /** Browsers hash a script after they have normalised its line ends. */
  private static String text(URL resource) {
    try {
      return Resources.toString(resource, UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
