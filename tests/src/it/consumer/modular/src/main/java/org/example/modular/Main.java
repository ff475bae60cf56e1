package org.example.modular;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.contomo.core.Contomo;
import org.contomo.core.state.States;
import org.contomo.estimators.runs.Estimation;
import org.contomo.formats.DataFiles;
import org.contomo.formats.SettingsFile;
import org.contomo.formats.records.RecordFiles;

/** Takes records through a file of each library's format, and prints each Y and the kernel. */
public final class Main {
  private static final String EXPERIMENT =
      """
      dt: 0.01
      duration: 2
      model: {type: single}
      control: {type: rabi, drives: [{axis: XYZ, rate: 4.7}]}
      measurements: [{type: ours}]
      """;

  private Main() {}

  public static void main(String[] arguments) throws Exception {
    Contomo contomo = Contomo.create();
    var settings = SettingsFile.read(Files.writeString(Path.of("device.yaml"), EXPERIMENT));
    for (Path file : List.of(Path.of("records.h5"), Path.of("records.csv"))) {
      RecordFiles.of(contomo.plugins())
          .simulate(
              contomo.engine(),
              contomo.experiment(settings),
              States.bloch(-0.4, -0.6, 0.3),
              2000,
              1,
              file,
              List.of());
      var data = DataFiles.of(contomo).addRecords(settings, List.of(file)).dataSet();
      System.out.println(Estimation.of(contomo).run(data).estimate().pauli("Y"));
    }
    System.out.println(contomo.engine().kernel());
  }
}
