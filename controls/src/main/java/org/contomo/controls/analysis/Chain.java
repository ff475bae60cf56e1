package org.contomo.controls.analysis;

import java.util.ArrayList;
import java.util.List;
import org.contomo.core.state.Pauli;

/**
 * The way by which the Hamiltonian carries a component to a measured observable, such as YY → YX →
 * ZI. Its strings are on all the qubits, known ones included. Immutable.
 */
public final class Chain {
  private final List<Pauli> strings;

  Chain(List<Pauli> strings) {
    this.strings = List.copyOf(strings);
  }

  /** Returns the strings in the order of time: the component first and the observable last. */
  public List<Pauli> strings() {
    return strings;
  }

  /** Returns the Hamiltonian's term behind each arrow; none for a component that is measured. */
  public List<Pauli> terms() {
    List<Pauli> terms = new ArrayList<>();
    for (int i = 1; i < strings.size(); i++) {
      terms.add(strings.get(i - 1).times(strings.get(i)));
    }
    return List.copyOf(terms);
  }

  Chain from(Pauli earlier) {
    List<Pauli> longer = new ArrayList<>(strings);
    longer.add(0, earlier);
    return new Chain(longer);
  }

  /** Returns the chain as in {@code YY -(IZ)-> YX -(XX)-> ZI}. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(strings.get(0).label());
    List<Pauli> terms = terms();
    for (int i = 0; i < terms.size(); i++) {
      text.append(" -(").append(terms.get(i)).append(")-> ").append(strings.get(i + 1));
    }
    return text.toString();
  }
}
