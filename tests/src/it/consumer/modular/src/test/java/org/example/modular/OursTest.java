package org.example.modular;

import java.util.Map;
import org.contomo.tests.MeasurementOperatorContract;

class OursTest extends MeasurementOperatorContract {
  OursTest() {
    super("ours", Map.of());
  }
}
