package org.contomo.cli.internal.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.contomo.core.estimation.Effects;
import org.contomo.core.internal.Words;
import org.contomo.estimators.check.CheckResult;
import org.contomo.formats.EffectsFile;
import org.contomo.formats.internal.OutputFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Read records once and store their effects, for 'estimate --effects'.")
final class CompileCommand extends BaseCommand {
  @Parameters(index = "0", paramLabel = "EXPERIMENT", description = "The experiment file.")
  Path experimentFile = Path.of("");

  @Parameters(index = "1..*", arity = "1..*", paramLabel = "RECORDS", description = "Record files.")
  List<Path> recordFiles = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "The effects file to write; NumPy opens it as an .npz.")
  Path output = Path.of("");

  @Mixin CheckOption checkOption = new CheckOption();
  @Mixin Overrides overrides = new Overrides();

  @Override
  Result run(Job job) {
    RecordInput input = RecordInput.open(job, overrides, experimentFile, recordFiles);
    OutputFile.check(output, job.inputs());
    CheckOption.Compiled compiled = checkOption.compile(job, input, Optional.empty(), 0);
    Optional<CheckResult> check = compiled.check(job, Optional.empty());
    Effects effects = compiled.effects();

    // Whoever estimates from the file later should see the same warnings.
    Map<String, Object> origin = new LinkedHashMap<>(job.provenance().document());
    origin.keySet().removeAll(List.of("command", "kernel"));
    origin.put("warnings", job.warnings());
    origin.put(
        Repeats.KEY,
        recordFiles.stream().map(file -> Repeats.fingerprint(job, input, file)).toList());
    EffectsFile.write(output, effects, origin, job.inputs());
    new Repeats().add(job, input);

    long shots = Math.round(effects.shots());
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("output", output.toString());
    json.put("shots", shots);
    json.put("unknownQubits", effects.unknownQubits());
    check.ifPresent(result -> json.put("modelCheck", CheckOption.json(result)));
    return new Result(
        json,
        () ->
            "Wrote the effects of "
                + Words.count(shots, "record")
                + " to "
                + output
                + ".\n"
                + check.map(CheckOption::text).orElse(""));
  }
}
