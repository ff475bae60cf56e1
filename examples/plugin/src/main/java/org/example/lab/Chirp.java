package org.example.lab;

import java.util.List;
import org.contomo.core.experiment.ControlHamiltonian;
import org.contomo.core.plugin.Arguments;
import org.contomo.core.plugin.Factory;
import org.contomo.core.plugin.Parameter;
import org.contomo.core.plugin.ValueType;
import org.contomo.core.state.Operator;
import org.contomo.core.state.Pauli;

/** A drive whose detuning sweeps from −span/2 to span/2, seen in the qubit's own frame. */
record Chirp(Operator x, Operator y, double rate, double span, double duration)
    implements ControlHamiltonian {
  private static final Parameter<Double> RATE =
      Parameter.required("rate", ValueType.rate(), "The Rabi rate.");
  private static final Parameter<Double> SPAN =
      Parameter.required("span", ValueType.rate(), "The range that the detuning sweeps.");
  private static final Parameter<Integer> QUBIT =
      Parameter.withDefault("qubit", ValueType.qubit(), 1, "The qubit that is driven.");

  static final Factory<ControlHamiltonian> FACTORY =
      Factory.of(
          ControlHamiltonian.KIND,
          "chirp",
          "A drive whose frequency sweeps through resonance.",
          List.of(RATE, SPAN, QUBIT),
          Chirp::of);

  private static Chirp of(Arguments arguments) {
    Operator x = Pauli.on(arguments.get(QUBIT), 'X', arguments.qubits()).operator();
    Operator y = Pauli.on(arguments.get(QUBIT), 'Y', arguments.qubits()).operator();
    return new Chirp(x, y, arguments.get(RATE), arguments.get(SPAN), arguments.duration());
  }

  @Override
  public Operator at(double time) {
    double phase = span * time * (time / duration - 1) / 2;
    return x.times(StrictMath.cos(phase)).plus(y.times(StrictMath.sin(phase))).times(rate / 2);
  }
}
