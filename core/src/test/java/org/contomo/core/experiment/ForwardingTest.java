package org.contomo.core.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Defaults;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.contomo.core.experiment.internal.ForwardingControl;
import org.contomo.core.experiment.internal.ForwardingMeasurement;
import org.contomo.core.experiment.internal.ForwardingModel;
import org.junit.jupiter.api.Test;

class ForwardingTest {
  /** A default method that a forwarding class left out would hide a plugin's own answer. */
  private static <T> void check(Class<T> type, UnaryOperator<T> forwarding) throws Exception {
    List<Method> called = new ArrayList<>();
    Object inner =
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              called.add(method);
              return Defaults.defaultValue(method.getReturnType());
            });
    T outer = forwarding.apply(type.cast(inner));
    for (Method method : type.getMethods()) {
      method.invoke(
          outer, Arrays.stream(method.getParameterTypes()).map(Defaults::defaultValue).toArray());
    }

    assertThat(called).containsExactly(type.getMethods());
  }

  @Test
  void everyMethodOfEachInterfaceIsForwarded() throws Exception {
    check(QubitModel.class, inner -> new ForwardingModel(inner) {});
    check(ControlHamiltonian.class, inner -> new ForwardingControl(inner) {});
    check(MeasurementOperator.class, inner -> new ForwardingMeasurement(inner) {});
  }
}
