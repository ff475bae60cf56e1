package org.example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import com.google.inject.Guice;
import com.google.inject.Module;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.util.Modules;
import jakarta.inject.Inject;
import java.util.List;
import org.contomo.core.Contomo;
import org.contomo.core.ContomoModule;
import org.contomo.core.Workers;
import org.contomo.core.estimation.Counts;
import org.contomo.core.estimation.Effects;
import org.contomo.core.estimation.Estimate;
import org.contomo.core.estimation.Estimator;
import org.contomo.core.plugin.Factory;
import org.contomo.core.plugin.Plugin;
import org.contomo.core.state.States;
import org.contomo.estimators.Tomography;
import org.junit.jupiter.api.Test;

class GuiceTest {
  static final class Lab {
    @Inject Contomo contomo;
  }

  @Test
  void anOverriddenBindingReachesTheEngine() {
    Workers seven = Workers.of(7);
    assertSame(seven, lab(binder -> binder.bind(Workers.class).toInstance(seven)).workers());
  }

  @Test
  void aBoundPluginJoinsThoseOnTheClassPath() {
    Estimator ground = request -> Estimate.of(States.ket("0"));
    Plugin plugin =
        () -> List.of(Factory.of(Estimator.KIND, "ground", "Guesses.", List.of(), none -> ground));
    Tomography tomography =
        Tomography.of(
            lab(
                binder ->
                    Multibinder.newSetBinder(binder, Plugin.class)
                        .addBinding()
                        .toInstance(plugin)));
    Effects counts = Counts.on("counts", 1).add("Z", 75, 25).effects();
    assertEquals(1, tomography.estimate(counts, "ground").pauli("Z"), 1e-12);
    assertEquals(0.5, tomography.estimate(counts, "mle").pauli("Z"), 1e-3);
  }

  private static Contomo lab(Module overrides) {
    Module wiring = Modules.override(new ContomoModule()).with(overrides);
    return Guice.createInjector(wiring).getInstance(Lab.class).contomo;
  }
}
