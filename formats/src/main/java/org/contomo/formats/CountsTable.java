package org.contomo.formats;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.contomo.core.InvalidInputException;
import org.contomo.core.internal.Words;
import org.contomo.core.plugin.TableReader.Row;
import org.contomo.formats.internal.FileErrors;
import org.contomo.formats.internal.text.HeadedTables;
import org.contomo.formats.internal.text.TextTable;

/** Finds the three columns of a counts file, by their headings or else by their order. */
final class CountsTable {
  private static final List<String> NAMES = List.of("setting", "outcome", "count");
  private static final List<String> HEADINGS =
      List.of("settings?|bas[ie]s", "outcomes?|bits|bitstring", "counts?");

  private final Path file;
  private final List<Row> rows;
  private final boolean hasCommas;

  record Entry(long line, String setting, String outcome, String count) {}

  CountsTable(Path file) {
    this.file = file;
    try (TextTable table = TextTable.open(file)) {
      rows = table.rows();
      hasCommas = table.separator() == ',';
    }
  }

  /** Returns whether commas separate the cells. */
  boolean hasCommas() {
    return hasCommas;
  }

  List<Entry> entries() {
    for (int i = 0; i < rows.size(); i++) {
      List<String> cells = rows.get(i).cells();
      if (columns(cells).stream().filter(column -> column >= 0).count() >= 2) {
        return below(cells, rows.get(i).line(), rows.subList(i + 1, rows.size()));
      }
      if (cells.size() == 3 && cells.get(0).matches("(?i)[IXYZ]+")) {
        if (i > 0 && rows.get(i - 1).cells().size() == 3) {
          return below(rows.get(i - 1).cells(), rows.get(i - 1).line(), List.of());
        }
        return below(NAMES, 0, rows.subList(i, rows.size()));
      }
    }
    throw new InvalidInputException(
        file + ": there is no header setting,outcome,count, with rows such as XZ,01,512 below it.");
  }

  private List<Entry> below(List<String> headings, long headerLine, List<Row> data) {
    List<String> header = new ArrayList<>(headings);
    if (!data.isEmpty()
        && data.get(0).cells().size() == header.size() + 1
        && data.get(0).cells().get(0).matches("[01]")) {
      header.add(0, ""); // R gives its row numbers no heading.
    }
    List<Integer> columns = columns(header);
    if (columns.contains(-1)) {
      throw FileErrors.atLine(
          file,
          headerLine,
          "the header "
              + Words.quote(String.join(",", headings))
              + " needs exactly one column '"
              + NAMES.get(columns.indexOf(-1))
              + "'. Write it as setting,outcome,count.");
    }
    int needed = columns.stream().reduce(0, Math::max) + 1;
    List<Entry> entries = new ArrayList<>();
    Map<String, Row> seen = new HashMap<>();
    for (Row row : data) {
      List<String> cells = row.cells();
      if (cells.equals(headings)) {
        continue; // Files were joined.
      }
      if (cells.size() < needed || cells.size() > header.size()) {
        throw FileErrors.atLine(
            file,
            row.line(),
            "this row has "
                + Words.count(cells.size(), "cell")
                + " and the header "
                + header.size()
                + ". Each row needs a setting, an outcome and a count, as in XZ,01,512.");
      }
      Entry entry =
          new Entry(
              row.line(),
              cells.get(columns.get(0)).replaceAll("\\h", "").toUpperCase(Locale.ROOT),
              // Spreadsheets keep text as '01 or ="01", and Qiskit puts spaces between registers.
              cells.get(columns.get(1)).replaceAll("^0b|^=|['\"\\h]", ""),
              cells.get(columns.get(2)));
      Row earlier = seen.put(entry.setting() + " " + entry.outcome(), row);
      if (earlier != null) {
        checkPoolable(header, columns, earlier, row);
      }
      entries.add(entry);
    }
    return entries;
  }

  /** Another column may tell apart states, which must not be pooled unawares. */
  private void checkPoolable(List<String> header, List<Integer> columns, Row first, Row second) {
    for (int i = 0; i < Math.min(first.cells().size(), second.cells().size()); i++) {
      if (!columns.contains(i)
          && !(i == 0 && HeadedTables.isIndexHeading(header.get(0)))
          && !first.cells().get(i).equals(second.cells().get(i))) {
        throw FileErrors.atLine(
            file,
            second.line(),
            "this row repeats the setting and outcome of line "
                + first.line()
                + " with another "
                + Words.quote(header.get(i))
                + ". If they are of one state, remove that column; if not, split the file.");
      }
    }
  }

  /** Returns the position of each of the three columns, or -1 where there is not exactly one. */
  private static List<Integer> columns(List<String> header) {
    List<Integer> columns = new ArrayList<>();
    for (String heading : HEADINGS) {
      List<Boolean> matches = header.stream().map(cell -> cell.matches("(?i)" + heading)).toList();
      columns.add(matches.indexOf(true) == matches.lastIndexOf(true) ? matches.indexOf(true) : -1);
    }
    return columns;
  }
}
