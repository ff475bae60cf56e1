package org.contomo.formats;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.contomo.core.InvalidInputException;
import org.contomo.core.estimation.Counts;
import org.contomo.core.estimation.Effects;
import org.contomo.core.internal.Words;
import org.contomo.core.state.Pauli;
import org.contomo.formats.CountsTable.Entry;
import org.contomo.formats.internal.FileErrors;

/**
 * Tables of projective counts with the columns {@code setting,outcome,count}, as in {@code
 * XZ,01,512}. See {@link Counts} for their meaning.
 */
public final class CountsFile {
  private CountsFile() {}

  /** Where a file puts qubit 1. The estimate always has it leftmost. */
  public enum QubitOrder {
    /** Qubit 1 is the leftmost letter of a setting and the leftmost bit of an outcome. */
    LEFTMOST,
    /** Qubit 1 is the rightmost bit of an outcome, but still the leftmost letter of a setting. */
    RIGHTMOST_BIT,
    /** Qubit 1 is rightmost in both, as in Qiskit's Pauli labels and bit strings. */
    RIGHTMOST_BIT_AND_LETTER
  }

  /** Reads a file whose qubit 1 is leftmost. */
  public static Effects read(Path file) {
    return read(file, QubitOrder.LEFTMOST);
  }

  /**
   * Returns a file's counts as {@link Counts#effects} does. Leading zeros that a spreadsheet
   * dropped from the outcomes are restored.
   *
   * @throws InvalidInputException if a row is wrong or can be read in two ways
   */
  public static Effects read(Path file, QubitOrder order) {
    CountsTable table = new CountsTable(file);
    List<Entry> entries = table.entries();
    boolean keepsZeros = entries.stream().anyMatch(entry -> entry.outcome().matches("0.+"));
    Set<String> withIdleBits =
        entries.stream()
            .filter(entry -> entry.outcome().length() > measured(entry.setting()))
            .map(Entry::setting)
            .collect(Collectors.toSet());
    Counts counts = null;
    for (Entry entry : entries) {
      try {
        Pauli pauli = Pauli.of(entry.setting());
        String written = pauli.label();
        if (counts == null) {
          counts = Counts.on(file.toString(), pauli.qubits());
        }
        String setting = order == QubitOrder.RIGHTMOST_BIT_AND_LETTER ? reverse(written) : written;
        boolean reversed = order != QubitOrder.LEFTMOST;
        String bits =
            bits(
                reversed ? reverse(setting) : setting,
                entry.outcome(),
                keepsZeros,
                withIdleBits.contains(written));
        counts.add(
            setting, reversed ? reverse(bits) : bits, count(entry.count(), table.hasCommas()));
      } catch (InvalidInputException e) {
        throw FileErrors.atLine(file, entry.line(), String.valueOf(e.getMessage()));
      }
    }
    if (counts == null) {
      throw new InvalidInputException(file + ": there are no rows of counts below the header.");
    }
    return counts.effects();
  }

  /**
   * Returns one bit for each letter. A short outcome has lost its leading zeros, or leaves out the
   * qubits that are set to I.
   *
   * @param letters the setting, in the order of the outcome's bits
   * @param keepsZeros whether any outcome in the file has a leading zero
   * @param hasIdleBits whether any outcome of this setting has a bit for an I
   */
  private static String bits(
      String letters, String outcome, boolean keepsZeros, boolean hasIdleBits) {
    int missing = letters.length() - outcome.length();
    if (missing < 0 || !outcome.matches(missing == 0 ? "[01xXI_*?-]+" : "[01]+")) {
      throw new InvalidInputException(
          Words.quote(outcome)
              + " is not an outcome of "
              + Words.count(letters.length(), "qubit")
              + ". Write one bit a qubit: 0 for +1, and 1 for -1.");
    }
    String padded = spread(letters, "0".repeat(missing) + outcome, true);
    if (missing == 0 || (hasIdleBits && !keepsZeros)) {
      return padded;
    }
    int dropped = measured(letters) - outcome.length();
    if (keepsZeros && (dropped != 0 || hasIdleBits)) {
      throw new InvalidInputException(
          "the outcome "
              + outcome
              + " is too short, though other outcomes have their leading zeros. Write one bit a"
              + " qubit.");
    }
    String compact = spread(letters, "0".repeat(dropped) + outcome, false);
    if (!keepsZeros && !compact.equals(padded)) {
      throw new InvalidInputException(
          "the outcome "
              + outcome
              + " is ambiguous: it has lost its leading zeros, or has no bit for the qubit set to"
              + " I. Write one bit a qubit, and keep the column as text in a spreadsheet.");
    }
    return compact;
  }

  /** Puts a 0 at each I, in place of its character or between the others. */
  private static String spread(String letters, String outcome, boolean hasIdleBits) {
    StringBuilder bits = new StringBuilder();
    int next = 0;
    for (int i = 0; i < letters.length(); i++) {
      boolean idle = letters.charAt(i) == 'I';
      bits.append(idle ? '0' : outcome.charAt(next));
      next += idle && !hasIdleBits ? 0 : 1;
    }
    return bits.toString();
  }

  private static long count(String cell, boolean commasSeparate) {
    String grouping = commasSeparate ? "[,'\u2019_\\h]" : "['\u2019_\\h]";
    String text =
        cell.matches("[1-9]\\d{0,2}(" + grouping + "\\d{3}){1,5}")
            ? cell.replaceAll("\\D", "")
            : cell;
    if (text.matches("[1-9]\\d{0,2}([.,]\\d{3}){1,5}")) {
      throw new InvalidInputException(
          "the count "
              + Words.quote(cell)
              + " is ambiguous: its mark may stand before decimals or thousands. Write the digits"
              + " alone.");
    }
    if (text.matches("\\+?\\d{1,30}([.,]\\d{0,30})?([eE][+-]?\\d{1,2})?")) {
      try {
        return new BigDecimal(text.replace(',', '.')).longValueExact();
      } catch (ArithmeticException e) {
        // Refused below.
      }
    }
    throw new InvalidInputException(
        "the count "
            + Words.quote(cell)
            + " is not a whole number of shots. Give raw counts from 0 up: the error bars follow"
            + " from them.");
  }

  private static int measured(String setting) {
    return setting.replace("I", "").length();
  }

  private static String reverse(String text) {
    return new StringBuilder(text).reverse().toString();
  }
}
