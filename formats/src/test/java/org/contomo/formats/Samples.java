package org.contomo.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.contomo.core.Contomo;
import org.contomo.core.InvalidInputException;
import org.contomo.core.estimation.Counts;
import org.contomo.core.estimation.Effects;
import org.contomo.core.estimation.Information;
import org.contomo.core.estimation.Run;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.plugin.Settings;
import org.contomo.core.records.Records;
import org.contomo.core.state.DensityMatrix;
import org.contomo.core.state.Operator;
import org.contomo.core.state.States;
import org.contomo.formats.CountsFile.QubitOrder;
import org.contomo.formats.records.RecordFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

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
      content.add(run.mixedInformation().map(f -> Arrays.deepToString(f.matrix()) + f.simulatedShots()));
    }
    return content;
  }

  static void assertRefused(ThrowingCallable reading, String... words) {
    assertThatThrownBy(reading).isInstanceOf(InvalidInputException.class).hasMessageContainingAll(words);
  }
}
