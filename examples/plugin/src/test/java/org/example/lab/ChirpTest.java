package org.example.lab;

import java.util.Map;
import org.contomo.tests.ControlHamiltonianContract;

class ChirpTest extends ControlHamiltonianContract {
  ChirpTest() {
    super("chirp", Map.of("rate", "1.5 turns", "span", "4 turns"));
  }
}
