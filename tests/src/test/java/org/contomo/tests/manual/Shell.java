package org.contomo.tests.manual;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.contomo.tests.Outcome;

/**
 * Runs a block of shell commands in the working folder. A plain call of contomo runs in this JVM,
 * which saves a start each; sh still splits its words. Any other command goes to sh whole.
 */
final class Shell {
  private static final Path HERE = Path.of("").toAbsolutePath();
  private static final Pattern HERE_DOCUMENT = Pattern.compile("<<-?\\s*['\"]?(\\w+)");
  private static final String WORDS = "(?:\"[^\"]*\"|'[^']*'|[^\"'|&;<>#])*+";
  private static final Pattern PLAIN =
      Pattern.compile("\\./contomo (" + WORDS + ")(?:> *(\\S+) *)?(?:#.*)?");

  private Shell() {}

  static List<String> commands(Block block) {
    List<String> commands = new ArrayList<>();
    Iterator<String> lines =
        String.join("\n", block.lines()).replace("\\\n", "").lines().iterator();
    while (lines.hasNext()) {
      String line = lines.next();
      StringBuilder command = new StringBuilder(line);
      Matcher document = HERE_DOCUMENT.matcher(line);
      for (boolean open = document.find(); open; open = !line.equals(document.group(1))) {
        line = lines.next();
        command.append('\n').append(line);
      }
      // Maven is what runs this test, and it has built what the pages would have it build.
      if (!command.toString().matches("\\s*(#.*|mvn .*)?")) {
        commands.add(command.toString());
      }
    }
    return commands;
  }

  static Outcome run(String command) throws IOException, InterruptedException {
    Matcher plain = PLAIN.matcher(command);
    if (!plain.matches()) {
      return Outcome.process(HERE, "sh", "-e", "-c", command);
    }
    String words =
        Outcome.process(HERE, "sh", "-c", "printf '%s\\n' " + plain.group(1)).done().out();
    Outcome outcome = Outcome.contomo(words.lines().toArray());
    if (plain.group(2) != null) {
      Files.writeString(HERE.resolve(plain.group(2)), outcome.out());
    }
    return outcome;
  }
}
