package org.contomo.cli.internal.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.IntStream;
import org.contomo.core.state.Pauli;

/**
 * The qubits that a result's labels cover.
 *
 * @param numbers their numbers in the experiment
 */
record Qubits(List<Integer> numbers) {
  static final List<String> AXES = Pauli.labels(1);

  /** Returns the qubits of a map of components, numbered as a list says, or else from 1. */
  static Qubits of(JsonNode pauli, JsonNode numbers) {
    int count = Pauli.of(JsonNumbers.keys(pauli).stream().findFirst().orElse("")).qubits();
    return new Qubits(
        IntStream.range(0, count).mapToObj(i -> numbers.path(i).asInt(i + 1)).toList());
  }

  int count() {
    return numbers.size();
  }

  List<String> labels() {
    return Pauli.labels(count());
  }

  /** Returns the labels of the Bloch vector of a qubit, counted from 0. */
  List<String> blochLabels(int qubit) {
    return AXES.stream().map(axis -> Pauli.on(qubit + 1, axis.charAt(0), count()).label()).toList();
  }

  /** Returns a qubit's title, which a lone qubit does not need. */
  String title(int qubit) {
    return numbers.equals(List.of(1)) ? "" : "qubit " + numbers.get(qubit);
  }

  /** Returns the basis states, in the order of a density matrix's rows. */
  List<String> kets() {
    int size = 1 << count();
    return IntStream.range(size, 2 * size)
        .mapToObj(i -> Integer.toBinaryString(i).substring(1))
        .toList();
  }
}
