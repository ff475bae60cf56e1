package org.example.modular;

import java.util.Map;
import org.contomo.tests.EstimatorContract;

/** Maven puts the kit on the class path here, and the other jars on the module path. */
class KitTest extends EstimatorContract {
  KitTest() {
    super("linear", Map.of());
  }

  @Override
  protected boolean isAlwaysPhysical() {
    return false;
  }
}
