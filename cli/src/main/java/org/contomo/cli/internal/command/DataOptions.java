package org.contomo.cli.internal.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.contomo.core.InvalidInputException;
import org.contomo.core.estimation.Effects;
import org.contomo.formats.CountsFile;
import org.contomo.formats.CountsFile.QubitOrder;
import org.contomo.formats.EffectsFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The data that {@code estimate} takes: records, effects and counts, in any combination. */
final class DataOptions {
  @Parameters(
      paramLabel = "EXPERIMENT RECORDS",
      description = "The experiment file, then its record files.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--effects",
      order = 1,
      arity = "1..*",
      paramLabel = "FILE",
      description = "Effects files from 'contomo compile', to be pooled.")
  List<Path> effectsFiles = new ArrayList<>();

  @Option(
      names = "--counts",
      order = 2,
      arity = "1..*",
      paramLabel = "FILE",
      description = "Tables of projective counts: setting,outcome,count.")
  List<Path> countsFiles = new ArrayList<>();

  @Option(
      names = "--qubit-order",
      order = 3,
      paramLabel = "ORDER",
      description =
          "Where qubit 1 is in counts: leftmost (default), rightmost-bit (of outcomes only) or"
              + " rightmost-bit-and-letter (of settings too, as Qiskit writes them).")
  String qubitOrder = "leftmost";

  @Option(
      names = "--same-unknown",
      order = 4,
      description = "Pool data whose models give the same unknown qubits different numbers.")
  boolean sameUnknown;

  @Mixin Overrides overrides = new Overrides();

  /**
   * The data, opened and checked as far as is possible without reading the records.
   *
   * @param stored the effects and counts
   */
  record Opened(Optional<RecordInput> records, List<Effects> stored, boolean sameUnknown) {
    /** Returns the number of unknown qubits. */
    int qubits() {
      return records
          .map(input -> input.experiment().unknownQubits().size())
          .orElseGet(() -> stored.get(0).qubits());
    }

    /** Returns all the effects, given those of the records. */
    Effects pooledWith(Optional<Effects> compiled) {
      List<Effects> parts = Stream.concat(compiled.stream(), stored.stream()).toList();
      Effects first = parts.get(0);
      boolean sameSize = parts.stream().allMatch(part -> part.qubits() == first.qubits());
      if (sameSize && sameUnknown) {
        return Effects.of(
            first.unknownQubits(), parts.stream().flatMap(part -> part.runs().stream()).toList());
      }
      try {
        return Effects.pool(parts);
      } catch (InvalidInputException e) {
        String hint = " If these are the same qubits under other numbers, add --same-unknown.";
        throw new InvalidInputException(e.getMessage() + (sameSize ? hint : ""), e);
      }
    }
  }

  Opened open(Job job) {
    if (files.size() == 1 || (files.isEmpty() && effectsFiles.isEmpty() && countsFiles.isEmpty())) {
      throw new InvalidInputException(
          "estimate needs an experiment file and at least one record file, or --effects FILE, or"
              + " --counts FILE.");
    }
    if (files.isEmpty() && !overrides.assignments.isEmpty()) {
      throw new InvalidInputException(
          "--set changes an experiment file, and there is none here. To change the experiment"
              + " behind an effects file, compile its records again.");
    }
    Repeats repeats = new Repeats();
    Optional<RecordInput> records = Optional.empty();
    if (!files.isEmpty()) {
      records =
          Optional.of(
              RecordInput.open(job, overrides, files.get(0), files.subList(1, files.size())));
    }
    List<Effects> stored = new ArrayList<>();
    List<Map<String, Object>> origins = new ArrayList<>();
    for (Path file : effectsFiles) {
      EffectsFile read = EffectsFile.read(file);
      job.provenance().input(file);
      stored.add(read.effects());
      origins.add(read.provenance());
      job.warn(
          texts(read.provenance().get("warnings")).stream()
              .map(text -> file + ": " + text)
              .toList());
      texts(read.provenance().get(Repeats.KEY)).forEach(key -> repeats.add(job, key, file));
    }
    if (!origins.isEmpty()) {
      job.provenance().put("effects", origins);
    }
    for (Path file : countsFiles) {
      stored.add(CountsFile.read(file, order()));
      job.provenance().input(file);
      repeats.add(job, job.provenance().checksum(file), file);
    }
    // Waiting for the checksum of a single large file would only delay the work.
    if (files.size() > 2 || !stored.isEmpty()) {
      records.ifPresent(input -> repeats.add(job, input));
    }
    return new Opened(records, stored, sameUnknown);
  }

  private QubitOrder order() {
    return switch (qubitOrder) {
      case "leftmost" -> QubitOrder.LEFTMOST;
      case "rightmost-bit" -> QubitOrder.RIGHTMOST_BIT;
      case "rightmost-bit-and-letter" -> QubitOrder.RIGHTMOST_BIT_AND_LETTER;
      default ->
          throw new InvalidInputException(
              "--qubit-order is leftmost, rightmost-bit (outcomes reversed) or"
                  + " rightmost-bit-and-letter (settings too), not '"
                  + qubitOrder
                  + "'.");
    };
  }

  private static List<String> texts(@Nullable Object list) {
    return list instanceof List<?> items ? items.stream().map(String::valueOf).toList() : List.of();
  }
}
