package org.contomo.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.contomo.core.Contomo;
import org.contomo.core.InvalidInputException;
import org.contomo.core.estimation.Effects;
import org.contomo.core.estimation.Run;

/** What the tests of text files share. */
final class Samples {
  static final Contomo CONTOMO = Contomo.create();

  private Samples() {}

  static Path write(Path folder, String name, String text) {
    return write(folder, name, text.getBytes(UTF_8));
  }

  static Path write(Path folder, String name, byte[] bytes) {
    try {
      return Files.write(folder.resolve(name), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the text in every encoding and line ending that people save. */
  static List<byte[]> encodings(String text) {
    List<byte[]> all = new ArrayList<>();
    for (String name : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
      all.add(text.getBytes(Charset.forName(name)));
      all.add(("\ufeff" + text.replace("\n", "\r\n")).getBytes(Charset.forName(name)));
    }
    all.add(("\ufeff" + text).getBytes(Charset.forName("UTF-32LE")));
    all.add(text.replace('\n', '\r').getBytes(Charset.forName("windows-1252")));
    return all;
  }

  /** Returns everything in some effects but the names of their runs. */
  static List<Object> content(Effects effects) {
    List<Object> content = new ArrayList<>(effects.unknownQubits());
    for (Run run : effects.runs()) {
      for (int j = 0; j < run.size(); j++) {
        content.add(Arrays.toString(run.effect(j)) + run.weight(j) + " " + run.logScale(j));
      }
      content.add(
          run.mixedInformation().map(f -> Arrays.deepToString(f.matrix()) + f.simulatedShots()));
    }
    return content;
  }

  static void assertRefused(ThrowingCallable reading, String... words) {
    assertThatThrownBy(reading)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(words);
  }
}
