package org.contomo.estimators.study;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.internal.Words;
import org.contomo.core.state.Pauli;

/** What a {@link Study} found. Immutable. */
public final class StudyResult {
  private final List<StudyCase> cases;
  private final List<StudyRow> rows;

  StudyResult(List<StudyCase> cases, List<StudyRow> rows) {
    this.cases = List.copyOf(cases);
    this.rows = List.copyOf(rows);
  }

  /** Returns the labels of the components, in the order of every array here. */
  public List<String> labels() {
    return Pauli.labels(cases.get(0).point().qubits());
  }

  /** Returns one case for each sweep point and state, the state changing fastest. */
  public List<StudyCase> cases() {
    return cases;
  }

  /** Returns one row for each case and estimator, the estimator changing fastest. */
  public List<StudyRow> rows() {
    return rows;
  }

  /** Returns the average over the states for each sweep point and estimator. */
  public List<StateAverage> overStates() {
    return group(row -> List.of(row.studyCase().point(), row.estimator())).stream()
        .map(StateAverage::new)
        .toList();
  }

  /** Returns each kind of warning once: the experiments', then the estimators' with their count. */
  public List<String> warnings() {
    List<String> warnings = experimentWarnings();
    for (List<StudyRow> same : group(StudyRow::estimator)) {
      Map<String, String> firsts = new LinkedHashMap<>();
      Map<String, Integer> counts = new HashMap<>();
      for (StudyRow row : same) {
        row.warnings()
            .forEach(
                (warning, count) -> {
                  firsts.putIfAbsent(StudyRow.kind(warning), warning);
                  counts.merge(StudyRow.kind(warning), count, Integer::sum);
                });
      }
      String name = same.get(0).estimator();
      String all =
          " of " + Words.count(same.stream().mapToLong(StudyRow::repeats).sum(), "estimate");
      firsts.forEach(
          (kind, first) ->
              warnings.add(name + " warned in " + counts.get(kind) + all + ", as in: " + first));
      int unphysical = same.stream().mapToInt(StudyRow::unphysical).sum();
      if (unphysical > 0) {
        warnings.add(
            name
                + " was unphysical in "
                + unphysical
                + all
                + ". Their fidelity and trace distance are those of the nearest state.");
      }
    }
    return List.copyOf(warnings);
  }

  private List<String> experimentWarnings() {
    Map<String, String> firsts = new LinkedHashMap<>();
    Map<String, Integer> counts = new HashMap<>();
    for (SweepPoint point : cases.stream().map(StudyCase::point).distinct().toList()) {
      for (String warning : point.experiment().map(Experiment::warnings).orElse(List.of())) {
        String place = point.parameters().isEmpty() ? "" : "at " + point + ": ";
        firsts.putIfAbsent(StudyRow.kind(warning), place + warning);
        counts.merge(StudyRow.kind(warning), 1, Integer::sum);
      }
    }
    List<String> warnings = new ArrayList<>();
    firsts.forEach(
        (kind, first) -> {
          int more = counts.getOrDefault(kind, 1) - 1;
          warnings.add(
              more == 0 ? first : first + " Likewise at " + Words.count(more, "more point") + ".");
        });
    return warnings;
  }

  private List<List<StudyRow>> group(Function<StudyRow, Object> key) {
    return List.copyOf(
        rows.stream().collect(groupingBy(key, LinkedHashMap::new, toList())).values());
  }
}
