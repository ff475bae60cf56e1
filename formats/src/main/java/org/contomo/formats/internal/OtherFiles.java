package org.contomo.formats.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.contomo.core.InvalidInputException;

/** Files that labs have and contomo does not read, known by their first bytes. */
public final class OtherFiles {
  private record Known(String lead, String advice) {}

  private static final int HEAD = 512;
  private static final String SAVE = " and save the records with numpy.save.";
  private static final List<Known> KNOWN =
      List.of(
          new Known(
              "PK\\x03\\x04",
              "It is a workbook or an archive. Save a workbook's sheet as CSV, or unpack an"
                  + " archive."),
          new Known("\\xd0\\xcf\\x11\\xe0", "It is a workbook. Save its sheet as CSV."),
          new Known("\\x1f\\x8b", "It is compressed with gzip. Unpack it first."),
          new Known(
              "\\x80[\\x02-\\x05][\\x95c}(\\]]",
              "It is a Python pickle. Save a plain array, as in Python: numpy.save('plain.npy',"
                  + " numpy.asarray(pandas.read_pickle(FILE)))"),
          new Known("PAR1", "It is a Parquet table. Load it," + SAVE),
          new Known("TDSm", "It is LabVIEW's TDMS. Load it," + SAVE),
          new Known(
              "SQLite format 3", "It is an SQLite database, as QCoDeS keeps. Load the run," + SAVE),
          new Known("\\x0e\\x03\\x13\\x01", "It is HDF4. Load it," + SAVE),
          new Known(
              "(# Created by Octave.*\\s+)?# name: |Octave-1-[LB]",
              "It is in Octave's own format. In Octave, load it and save it again with -v7."));

  private OtherFiles() {}

  /**
   * Returns the refusal of a file that lacks the signature of the format that its name promises.
   *
   * @param expected as in {@code an HDF5 file}
   * @param otherwise the advice if the file is of no known kind
   */
  public static InvalidInputException isNot(String expected, Path file, String otherwise)
      throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new InvalidInputException(
          "this is not " + expected + ". " + advice(in.readNBytes(HEAD)).orElse(otherwise));
    }
  }

  /** Returns sentences that say what a file is, and how to get at its numbers. */
  public static Optional<String> advice(byte[] head) {
    String text = new String(head, ISO_8859_1);
    return KNOWN.stream()
        .filter(known -> Pattern.compile(known.lead()).matcher(text).lookingAt())
        .map(Known::advice)
        .findFirst();
  }
}
