package org.contomo.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.contomo.formats.Samples.assertRefused;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.contomo.core.estimation.Counts;
import org.contomo.formats.CountsFile.QubitOrder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CountsFileTest {
  static final String TABLE = "setting,outcome,count\nXZ,00,460\nXZ,01,3281\nXZ,10,25\nYX,11,5\n";

  @TempDir Path folder;

  private List<Object> read(String table, QubitOrder order) {
    return Samples.content(CountsFile.read(Samples.write(folder, "c.csv", table), order));
  }

  private List<Object> read(String table) {
    return read(table, QubitOrder.LEFTMOST);
  }

  private static List<Object> one(String setting, String outcome) {
    return Samples.content(Counts.on("", setting.length()).add(setting, outcome, 7).effects());
  }

  @Test
  void tablesAsPeopleSaveThemGiveTheSameCounts() {
    List<Object> clean =
        Samples.content(
            Counts.on("", 2).add("XZ", 460, 3281, 25, 0).add("YX", 0, 0, 0, 5).effects());
    for (byte[] bytes : Samples.encodings(TABLE)) {
      assertThat(Samples.content(CountsFile.read(Samples.write(folder, "c.csv", bytes))))
          .isEqualTo(clean);
    }
    for (String table :
        List.of(
            TABLE.replace(",0", ",").replace(",,", ",0,"),
            TABLE.replace(',', ';').toUpperCase(Locale.ROOT),
            TABLE.replace(',', '\t').toLowerCase(Locale.ROOT),
            TABLE.replace(",", "  "),
            TABLE.replaceAll(",([01]{2}),", ",=\"$1\","),
            TABLE.replace("3281", "\"3,281\"").replace("460", "4.6e2").replace("25", "25.0"),
            TABLE.substring(TABLE.indexOf('\n')),
            "Run 7, Monday\n# "
                + "a note\n"
                + TABLE.replace("YX,11,5", "YX,11,2")
                + TABLE.replaceAll("XZ.*\n", "").replace('5', '3'),
            """
            ,count,note,outcome,setting
            0,460,,00,XZ
            1,3281,a,01,XZ
            2,25,b,10,XZ
            3,5,,11,YX
            """)) {
      assertThat(read(table)).as(table).isEqualTo(clean);
    }
  }

  @Test
  void qubitOneMayBeRightmost() {
    assertThat(read("XYZ,1,7")).isEqualTo(one("XYZ", "001"));
    assertThat(read("XYZ,1,7", QubitOrder.RIGHTMOST_BIT)).isEqualTo(one("XYZ", "100"));
    assertThat(read("XYZ,1,7", QubitOrder.RIGHTMOST_BIT_AND_LETTER)).isEqualTo(one("ZYX", "100"));
    assertThat(read("XYI,001,7", QubitOrder.RIGHTMOST_BIT)).isEqualTo(one("XYI", "100"));
  }

  @Test
  void aShortOutcomeBesideAnIdleQubitIsReadOnlyWhereItIsCertain() {
    assertThat(read("IX,1,7")).isEqualTo(one("IX", "01"));
    assertThat(read("XI,1-,7")).isEqualTo(one("XI", "10"));
    assertThat(read("XI,1,7\nXX,01,0")).isEqualTo(one("XI", "10"));
    assertThat(read("XI,1,7\nXI,10,0")).isEqualTo(one("XI", "00"));
    assertRefused(() -> read("XI,1,7"), "line 1", "ambiguous");
  }

  @Test
  void mistakesAreNamed() {
    assertRefused(() -> read(TABLE + "XZ,1,3"), "line 6", "too short");
    assertRefused(() -> read(TABLE + "XZ,2,3"), "line 6", "'2'");
    assertRefused(() -> read(TABLE + "XZZ,000,3"), "line 6", "2 qubits");
    assertRefused(() -> read(TABLE + "XH,00,3"), "line 6", "'XH'");
    assertRefused(() -> read(TABLE + "XZ,00"), "line 6", "2 cells");
    assertRefused(() -> read(TABLE + "XZ,00,0.25"), "line 6", "whole number");
    assertRefused(() -> read(TABLE + "XZ,00,-1"), "line 6", "whole number");
    assertRefused(() -> read(TABLE + "XZ,00,1.000"), "line 6", "ambiguous");
    assertRefused(() -> read(TABLE.replace("outcome", "outcom")), "line 1", "'outcome'");
    assertRefused(() -> read("state,setting,outcome,count\na,X,0,1\nb,X,0,2"), "line 3", "'state'");
    assertRefused(() -> read("XXXXX,00000,1"), "4 qubits");
    assertRefused(() -> read("setting,outcome,count"), "no rows");
  }
}
