package org.contomo.tests.kit;

import java.util.Map;
import net.jqwik.api.Group;
import org.contomo.tests.EstimatorContract;

/** Our own estimators keep their contract. */
@SuppressWarnings("ClassCanBeStatic") // jqwik's groups are inner classes.
class EstimatorPluginsTest {
  @Group
  class Mle extends EstimatorContract {
    Mle() {
      super("mle", Map.of());
    }
  }

  @Group
  class Mpbe extends EstimatorContract {
    Mpbe() {
      super("mpbe", Map.of());
    }
  }

  @Group
  class Bme extends EstimatorContract {
    Bme() {
      super("bme", Map.of());
    }
  }

  @Group
  class Linear extends EstimatorContract {
    Linear() {
      super("linear", Map.of());
    }

    @Override
    protected boolean isAlwaysPhysical() {
      return false;
    }
  }
}
