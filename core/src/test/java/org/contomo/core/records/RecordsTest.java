package org.contomo.core.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import org.junit.jupiter.api.Test;

class RecordsTest {
  @Test
  void thereIsNothingBeyondTheLastRecordOrSample() {
    Records records = Records.of(new double[][] {{1, 2}, {3, 4}, {5, 6}});
    assertThat(records.shot(2)[0]).containsExactly(5, 6);
    assertThatIndexOutOfBoundsException().isThrownBy(() -> records.shot(3));
    assertThatIndexOutOfBoundsException().isThrownBy(() -> records.get(3, 0, 0));
    assertThatIndexOutOfBoundsException().isThrownBy(() -> records.get(0, 1, 0));
    assertThatIndexOutOfBoundsException().isThrownBy(() -> records.get(0, 0, 2));
  }
}
