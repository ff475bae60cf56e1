package org.example.lab;

import java.util.Map;
import org.contomo.tests.EstimatorContract;

class RRhoRTest extends EstimatorContract {
  RRhoRTest() {
    super("rrr", Map.of());
  }
}
