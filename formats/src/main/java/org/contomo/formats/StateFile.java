package org.contomo.formats;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.contomo.core.InvalidInputException;
import org.contomo.core.internal.Words;
import org.contomo.core.plugin.Value;
import org.contomo.core.plugin.ValueType;
import org.contomo.core.state.DensityMatrix;
import org.contomo.core.state.Operator;
import org.contomo.core.state.Pauli;
import org.contomo.core.state.States;
import org.contomo.formats.internal.Json;
import org.contomo.formats.internal.OutputFile;

/**
 * States as users give them: inline, or as a JSON (or YAML) file with {@code pauli}, a map from
 * labels to components in which missing labels are 0, or with {@code rho}, a map of the matrices
 * {@code re} and {@code im}. Other keys are ignored, so the JSON of an estimate is such a file.
 */
public final class StateFile {
  private static final int VERSION = 1;

  /** How far {@code pauli} and {@code rho} may differ, when both were typed with few digits. */
  private static final double AGREEMENT = 0.01;

  private StateFile() {}

  /**
   * Returns the state that a user's text stands for.
   *
   * @param spec a form that {@link States#parse} reads, or the name of a file
   * @param qubits the number of qubits that the state must have
   * @param directory the folder against which a file's name is resolved
   */
  public static DensityMatrix read(String spec, int qubits, Path directory) {
    return file(spec, directory)
        .map(file -> read(file, qubits))
        .orElseGet(() -> States.parse(spec, qubits));
  }

  /** Returns the state in a file, which must be of that many qubits. */
  public static DensityMatrix read(Path file, int qubits) {
    Value root = SettingsFile.read(file).read();
    Map<String, Value> keys = root.entries();
    Value version = keys.get("version");
    if (version != null && version.as(ValueType.integer(1, Integer.MAX_VALUE)) > VERSION) {
      throw version.invalid(
          "this release reads states up to version " + VERSION + ". Use a newer one.");
    }
    Value pauli = keys.get("pauli");
    Value rho = keys.get("rho");
    if (pauli == null) {
      if (rho == null) {
        throw root.invalid(
            "a state file needs the key 'pauli' or 'rho', as in {\"pauli\": {\"Z\": 1}}. This has "
                + Words.quote(String.join(", ", keys.keySet()))
                + ".");
      }
      Operator matrix = matrix(rho, qubits);
      return at(rho, () -> DensityMatrix.of(matrix));
    }
    double[] components = components(pauli, qubits);
    if (rho != null
        && matrix(rho, qubits).minus(DensityMatrix.matrixOf(components)).norm() > AGREEMENT) {
      throw rho.invalid("this is another state than the one under 'pauli'. Keep one of the two.");
    }
    return at(pauli, () -> DensityMatrix.ofPauli(components));
  }

  /** Returns the file that {@link #read(String, int, Path)} would read, if the text names one. */
  public static Optional<Path> file(String spec, Path directory) {
    try {
      Path file = directory.resolve(spec);
      boolean named =
          Files.isRegularFile(file) || spec.matches("[^:]*[./\\\\][^:]*|[A-Za-z]:[/\\\\].*");
      return named && !States.isInline(spec) ? Optional.of(file) : Optional.empty();
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /** Writes a state's components as JSON, whole or not at all, and never over an input. */
  public static void write(Path target, DensityMatrix state, Collection<Path> inputs) {
    Map<String, Object> pauli = new LinkedHashMap<>();
    Pauli.labels(state.qubits()).forEach(label -> pauli.put(label, state.pauli(label)));
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("version", VERSION);
    tree.put("pauli", pauli);
    OutputFile.writeText(target, inputs, Json.write(tree) + "\n");
  }

  private static double[] components(Value map, int qubits) {
    double[] components = new double[Pauli.components(qubits).size()];
    map.entries()
        .forEach(
            (label, value) -> {
              Pauli pauli = at(value, () -> Pauli.of(label));
              if (pauli.qubits() != qubits) {
                throw value.invalid(
                    "this label is of "
                        + Words.count(pauli.qubits(), "qubit")
                        + ", and a state of "
                        + qubits
                        + " is needed.");
              }
              double number = value.as(ValueType.number());
              if (!pauli.isIdentity()) {
                components[pauli.index() - 1] = number;
              } else if (Math.abs(number - 1) > 1e-6) {
                throw value.invalid(
                    "this is the trace, and must be 1. Each component is Tr(rho P).");
              }
            });
    return components;
  }

  private static Operator matrix(Value rho, int qubits) {
    if (rho.isList()) {
      return Operator.of(part(rho, qubits));
    }
    Map<String, Value> parts = rho.entries();
    Value re = parts.get("re");
    Value im = parts.get("im");
    if (re == null || parts.size() != (im == null ? 1 : 2)) {
      throw rho.invalid(
          "give the real part as 're' and any imaginary part as 'im'. This has "
              + Words.quote(String.join(", ", parts.keySet()))
              + ".");
    }
    return im == null
        ? Operator.of(part(re, qubits))
        : Operator.of(part(re, qubits), part(im, qubits));
  }

  private static double[][] part(Value matrix, int qubits) {
    return sized(matrix, qubits, "rows").stream()
        .map(
            row ->
                sized(row, qubits, "numbers").stream()
                    .mapToDouble(v -> v.as(ValueType.number()))
                    .toArray())
        .toArray(double[][]::new);
  }

  private static List<Value> sized(Value list, int qubits, String noun) {
    List<Value> items = list.items();
    if (items.size() != 1 << qubits) {
      throw list.invalid(
          "a state of "
              + Words.count(qubits, "qubit")
              + " needs "
              + (1 << qubits)
              + " "
              + noun
              + " here, not "
              + items.size()
              + ".");
    }
    return items;
  }

  private static <T> T at(Value place, Supplier<T> step) {
    try {
      return step.get();
    } catch (InvalidInputException e) {
      throw place.invalid(String.valueOf(e.getMessage()));
    }
  }
}
