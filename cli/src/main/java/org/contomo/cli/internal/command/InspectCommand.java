package org.contomo.cli.internal.command;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.contomo.cli.internal.terminal.AlignedTable;
import org.contomo.formats.records.ArrayInfo;
import org.contomo.formats.records.RecordFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "List the arrays in a record file, with their shapes and types.")
final class InspectCommand extends BaseCommand {
  @Parameters(index = "0", paramLabel = "FILE", description = "The record file.")
  Path file = Path.of("");

  @Override
  Result run(Job job) {
    List<ArrayInfo> arrays = RecordFiles.of(job.contomo().plugins()).arrays(file);
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("file", file.toString());
    json.put("arrays", arrays.stream().map(InspectCommand::document).toList());
    return new Result(
        json, () -> arrays.isEmpty() ? file + " holds no array of numbers." : table(arrays));
  }

  private static Map<String, Object> document(ArrayInfo array) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("name", array.name());
    json.put("shape", array.shape());
    json.put("type", array.type());
    json.put("complex", array.isComplex());
    json.put("readable", array.isReadable());
    return json;
  }

  private static String table(List<ArrayInfo> arrays) {
    AlignedTable table = new AlignedTable().row("dataset", "shape", "type");
    for (ArrayInfo array : arrays) {
      table.row(
          array.name().isEmpty() ? "(unnamed)" : array.name().replaceAll("\\p{Cc}", "?"),
          array.isReadable() ? array.shape().toString() : "not read",
          (array.isComplex() ? "complex " : "") + array.type());
    }
    return table.toString();
  }
}
