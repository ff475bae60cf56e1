package org.contomo.cli.internal.command;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.contomo.core.state.DensityMatrix;
import org.contomo.core.state.Pauli;
import org.jspecify.annotations.Nullable;

/** The pieces of JSON and of help text that several commands share. */
final class Documents {
  static final String STATE_FORMS =
      "bloch:X,Y,Z, ket:0+, bell:phi+, ghz:N, w:N, mixed or a JSON file.";

  private Documents() {}

  static Map<String, @Nullable Object> pauli(DensityMatrix state) {
    double[] components = state.pauli();
    return byLabel(state.qubits(), index -> components[index]);
  }

  /** Returns a value for each Pauli label, given by the label's position. */
  static Map<String, @Nullable Object> byLabel(int qubits, IntFunction<@Nullable Object> value) {
    List<String> labels = Pauli.labels(qubits);
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    for (int index = 0; index < labels.size(); index++) {
      map.put(labels.get(index), value.apply(index));
    }
    return map;
  }
}
