package org.contomo.core.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.contomo.core.InvalidInputException;
import org.contomo.core.internal.Words;
import org.contomo.core.state.Pauli;

/**
 * Collects the counts of projective Pauli measurements, and turns them into {@link Effects}. Not
 * thread safe.
 *
 * <p>A setting has one letter a qubit, as in {@code XZ}, and an outcome one bit a qubit, as in
 * {@code 01}. Qubit 1 is leftmost in both, and bit 0 is the eigenvalue +1. The bit of a qubit that
 * is set to {@code I} is ignored. Counts of the same setting and outcome add.
 */
public final class Counts {
  private static final long MOST = 1L << 53;

  private final String name;
  private final int qubits;
  private final Map<Integer, long[]> bySetting = new TreeMap<>();

  private Counts(String name, int qubits) {
    this.name = name;
    this.qubits = new Pauli(qubits, 0).qubits();
  }

  /** Starts to collect counts on that many qubits, under a name for messages and reports. */
  public static Counts on(String name, int qubits) {
    return new Counts(name, qubits);
  }

  /** Adds the number of times that a setting gave an outcome. */
  public Counts add(String setting, String outcome, long count) {
    Pauli pauli = setting(setting);
    if (outcome.length() != qubits || !outcome.matches("[01]+")) {
      throw new InvalidInputException(
          "the outcome "
              + Words.quote(outcome)
              + " does not fit the setting "
              + setting
              + ". Write one bit a qubit: 0 for +1, and 1 for -1.");
    }
    add(pauli, Integer.parseInt(outcome, 2), count);
    return this;
  }

  /**
   * Adds the counts of all a setting's outcomes, in binary order: 00, 01, 10, 11 for two qubits.
   */
  public Counts add(String setting, long... counts) {
    Pauli pauli = setting(setting);
    if (counts.length != 1 << qubits) {
      throw new InvalidInputException(
          setting
              + " needs "
              + (1 << qubits)
              + " counts, one an outcome, not "
              + counts.length
              + ".");
    }
    for (int outcome = 0; outcome < counts.length; outcome++) {
      add(pauli, outcome, counts[outcome]);
    }
    return this;
  }

  private void add(Pauli setting, int outcome, long count) {
    long[] counts = bySetting.computeIfAbsent(setting.index(), unused -> new long[1 << qubits]);
    int measured = outcome & support(setting.index());
    if (count < 0 || count > MOST - counts[measured]) {
      throw new InvalidInputException(
          "the count " + count + " is out of range. Give the number of shots, from 0 to 2^53.");
    }
    counts[measured] += count;
  }

  /**
   * Returns one weighted run for each setting that measures something and has a shot, in
   * alphabetical order. Each has its exact {@link Run#mixedInformation}: 1 on the diagonal for the
   * components that the setting measures, and 0 elsewhere.
   *
   * @throws InvalidInputException if there is no such setting
   */
  public Effects effects() {
    List<Run> runs = new ArrayList<>();
    bySetting.forEach(
        (setting, counts) -> {
          if (setting != 0 && Arrays.stream(counts).anyMatch(count -> count > 0)) {
            runs.add(run(setting, counts));
          }
        });
    if (runs.isEmpty()) {
      throw new InvalidInputException(
          name + ": there are no shots. Give a count above 0 for a setting that is not all I.");
    }
    return Effects.of(qubits, runs);
  }

  /**
   * An outcome's projector is the product of (I ± P)/2 over the measured qubits. Outcomes that were
   * never seen stay, with weight 0, so that an estimator can tell what else could have happened.
   */
  private Run run(int setting, long[] counts) {
    int components = (1 << (2 * qubits)) - 1;
    double logScale = -Integer.bitCount(support(setting)) * StrictMath.log(2);
    double[][] information = new double[components][components];
    Run.Builder run = Run.builder(name + " " + new Pauli(qubits, setting), qubits);
    for (int outcome = 0; outcome < counts.length; outcome++) {
      if ((outcome & ~support(setting)) != 0) {
        continue;
      }
      double[] effect = new double[components];
      for (int p = 1; p <= components; p++) {
        if ((support(p) & support(p ^ setting)) == 0) {
          effect[p - 1] = Integer.bitCount(outcome & support(p)) % 2 == 0 ? 1 : -1;
          information[p - 1][p - 1] = 1;
        }
      }
      run.add(effect, logScale, (double) counts[outcome]);
    }
    return run.mixedInformation(Information.exact(information)).build();
  }

  /** Returns one bit a qubit, set where a Pauli string's letter is not I. */
  private int support(int pauliIndex) {
    int bits = 0;
    for (int bit = 0; bit < qubits; bit++) {
      bits |= ((pauliIndex >> (2 * bit)) & 3) == 0 ? 0 : 1 << bit;
    }
    return bits;
  }

  private Pauli setting(String label) {
    Pauli pauli = Pauli.of(label);
    if (pauli.qubits() != qubits) {
      throw new InvalidInputException(
          "the setting "
              + label
              + " is not of "
              + Words.count(qubits, "qubit")
              + ". Write one letter a qubit, with I for one that is not measured.");
    }
    return pauli;
  }
}
