package org.contomo.core.experiment;

import java.util.List;
import java.util.function.Function;
import org.contomo.core.PluginException;
import org.contomo.core.plugin.Configured;
import org.contomo.core.state.Operator;

/** A model, control or measurement, with the name under which its faults are reported. */
record Part<T>(String name, T instance) {
  static <T> Part<T> of(Configured<T> plugin) {
    return new Part<>(plugin.toString(), plugin.get());
  }

  static <T> Part<T> of(String kind, T instance) {
    return new Part<>(kind + " " + instance.getClass().getName(), instance);
  }

  <R> R call(Function<T, R> method) {
    return PluginException.guard(name, () -> method.apply(instance));
  }

  void require(boolean holds, String fault) {
    if (!holds) {
      throw new PluginException(name, fault);
    }
  }

  /** Calls a method that returns operators, and checks that they are finite and fit the model. */
  List<Operator> operators(int qubits, Function<T, List<Operator>> method) {
    List<Operator> operators = call(plugin -> List.copyOf(method.apply(plugin)));
    for (Operator operator : operators) {
      if (operator.qubits() != qubits) {
        throw new PluginException(
            name,
            "returned an operator on "
                + operator.qubits()
                + " qubits, and the model has "
                + qubits);
      }
      require(Double.isFinite(operator.norm()), "returned an operator that is not finite");
    }
    return operators;
  }

  Operator hamiltonian(int qubits, Function<T, Operator> method) {
    Operator hamiltonian = operators(qubits, plugin -> List.of(method.apply(plugin))).get(0);
    require(hamiltonian.isHermitian(), "returned a Hamiltonian that is not Hermitian");
    return hamiltonian;
  }
}
