package org.contomo.cli.internal.command;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.contomo.core.estimation.Effects;
import org.contomo.core.state.DensityMatrix;
import org.contomo.core.state.Operator;
import org.contomo.estimators.ErrorAxis;
import org.contomo.estimators.Interval;
import org.contomo.estimators.Quantity;
import org.contomo.estimators.Reconstruction;
import org.jspecify.annotations.Nullable;

/** The JSON of {@code estimate}. */
final class EstimateJson {
  private EstimateJson() {}

  /** The first result stands at the top level; where there are several, all are also listed. */
  static Map<String, @Nullable Object> of(Effects effects, Map<String, Reconstruction> results) {
    Map<String, @Nullable Object> json = one(results.values().iterator().next());
    json.put("unknownQubits", effects.unknownQubits());
    if (results.size() > 1) {
      json.put("estimates", results.entrySet().stream().map(EstimateJson::listed).toList());
    }
    return json;
  }

  private static Map<String, @Nullable Object> listed(Map.Entry<String, Reconstruction> entry) {
    Map<String, @Nullable Object> json = one(entry.getValue());
    json.put("name", entry.getKey());
    json.put("warnings", entry.getValue().warnings());
    return json;
  }

  private static Map<String, @Nullable Object> one(Reconstruction result) {
    int qubits = result.state().qubits();
    List<String> labels = result.labels();
    double[] components = result.pauli();
    Operator rho = DensityMatrix.matrixOf(components);
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("estimator", result.estimator());
    json.put("shots", whole(result.shots()));
    json.put("pauli", Documents.byLabel(qubits, i -> components[i]));
    json.put(
        "sigma", Documents.byLabel(qubits, i -> result.sigma(labels.get(i)).orElse(Double.NaN)));
    json.put("interval95", Documents.byLabel(qubits, i -> pair(result.interval95(labels.get(i)))));
    Map<String, Object> matrix = new LinkedHashMap<>();
    matrix.put("re", rho.realPart());
    matrix.put("im", rho.imaginaryPart());
    json.put("rho", matrix);
    json.put("physical", result.isPhysical());
    if (!result.isPhysical()) {
      json.put("nearestPhysical", Map.of("pauli", Documents.pauli(result.state())));
    }
    json.put("unidentified", result.unidentified());
    json.put("blindDirections", result.blindDirections());
    json.put("likelihoodGap", result.likelihoodGap());
    put(json, "purity", result.purity());
    result.concurrence().ifPresent(value -> put(json, "concurrence", value));
    result.target().ifPresent(target -> json.put("target", target(result, target)));
    json.put("labels", labels);
    json.put("covariance", result.covariance());
    json.put("errorEllipsoid", result.errorEllipsoid().stream().map(EstimateJson::axis).toList());
    Map<String, Object> diagnostics = new LinkedHashMap<>();
    result.diagnostics().forEach((name, value) -> diagnostics.put(name, whole(value)));
    json.put("diagnostics", diagnostics);
    return json;
  }

  private static Map<String, @Nullable Object> target(Reconstruction result, DensityMatrix target) {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    put(json, "rootFidelity", result.rootFidelity().orElseThrow());
    put(json, "squaredFidelity", result.squaredFidelity().orElseThrow());
    put(json, "traceDistance", result.traceDistance().orElseThrow());
    json.put("pauli", Documents.pauli(target));
    return json;
  }

  private static Map<String, Object> axis(ErrorAxis axis) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("name", axis.name());
    json.put("sigma", axis.sigma());
    json.put("direction", axis.direction());
    return json;
  }

  private static void put(Map<String, @Nullable Object> json, String name, Quantity quantity) {
    json.put(name, quantity.value());
    json.put(name + "Interval95", pair(quantity.interval95()));
  }

  private static @Nullable List<Double> pair(Optional<Interval> interval) {
    return interval.map(ends -> List.of(ends.lower(), ends.upper())).orElse(null);
  }

  private static Number whole(double value) {
    if (value == Math.rint(value) && Math.abs(value) < 1e15) {
      return (long) value;
    }
    return value;
  }
}
