package org.contomo.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.contomo.tests.Outcome.contomo;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Map;
import org.contomo.cli.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands on examples/lab, whose script holds the true values that are expected here. */
class LabWorkflowTest {
  private static final Path LAB = Project.ROOT.resolve("examples/lab");
  private static final String RATE = "control.drives.0.rate";

  @Test
  void goesFromRawCountsToACheckedState(@TempDir Path folder) {
    Path calibrated = folder.resolve("calibrated.yaml");
    JsonNode calibration = calibrate("excited.h5", calibrated).json();
    JsonNode channel = calibration.at("/channels/0");
    assertNear(channel.get("angle"), 0.7);
    assertNear(channel.get("gain"), 12);
    assertThat(channel.at("/whiten/0").asDouble()).isCloseTo(0.3, within(0.01));
    assertNear(calibration.at("/resonators/0/kappa"), 2 * Math.PI * 4e6);
    assertNear(calibration.at("/resonators/0/chi"), 2 * Math.PI * 0.45e6);
    assertNear(calibration.at("/resonators/0/detectedPhotons"), 1.2 * 0.35);
    assertThat(Report.of(calibration.toString()).html())
        .contains("id=\"traces\"", "id=\"spectrum\"");

    JsonNode result = contomo("estimate", calibrated, LAB.resolve("run.h5"), "--json").json();
    assertThat(result.at("/modelCheck/passed").asBoolean()).isTrue();
    Map.of("X", -0.4, "Y", -0.6, "Z", 0.3)
        .forEach(
            (label, truth) ->
                assertThat(result.at("/pauli/" + label).asDouble())
                    .isCloseTo(truth, within(3 * result.at("/sigma/" + label).asDouble())));
  }

  @Test
  void aWrongRateFailsTheCheckUntilItIsFitted(@TempDir Path folder) {
    Path believed = Project.ROOT.resolve("examples/single.yaml");
    Path run = folder.resolve("run.npy");
    contomo(
            "simulate",
            believed,
            "--set",
            RATE + "=3.9",
            "--state=bloch:-0.4,-0.6,0.3",
            "--shots=1000",
            "--seed=1",
            "-o",
            run)
        .done();
    JsonNode wrong = contomo("estimate", believed, run, "--json").json();
    assertThat(wrong.at("/modelCheck/pValue").asDouble()).isLessThan(0.005);
    assertThat(wrong.at("/warnings/0").asText()).contains("--fit " + RATE);

    Path saved = folder.resolve("fitted.yaml");
    JsonNode fitted =
        contomo("estimate", believed, run, "--fit", RATE, "--save-fit", saved, "--json").json();
    assertNear(fitted.get("fitted").get(RATE), 3.9);
    assertThat(fitted.at("/modelCheck/passed").asBoolean()).isTrue();

    JsonNode asIfKnown = contomo("estimate", saved, run, "--no-model-check", "--json").json();
    assertThat(asIfKnown.get("modelCheck").isNull()).isTrue();
    assertThat(asIfKnown.at("/pauli/X").asDouble())
        .isCloseTo(fitted.at("/pauli/X").asDouble(), within(1e-6));
    assertThat(asIfKnown.at("/sigma/X").asDouble()).isLessThan(fitted.at("/sigma/X").asDouble());

    Path effects = folder.resolve("run.npz");
    contomo("compile", believed, run, "-o", effects).done();
    assertThat(contomo("estimate", "--effects", effects).done().err()).contains("do not fit");
    Outcome refused = contomo("estimate", "--effects", effects, "--fit", RATE);
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("needs the records");
  }

  @Test
  void refusesReferencesThatAreTheSame(@TempDir Path folder) {
    Outcome outcome = calibrate("ground.h5", folder.resolve("out.yaml"));
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("ground.h5", "cannot be told apart");
    assertThat(folder).isEmptyDirectory();
  }

  private static Outcome calibrate(String excited, Path output) {
    return contomo(
        "calibrate",
        LAB.resolve("experiment.yaml"),
        "--ground=" + LAB.resolve("ground.h5"),
        "--excited=" + LAB.resolve(excited),
        "--output=" + output,
        "--json");
  }

  private static void assertNear(JsonNode number, double truth) {
    assertThat(number.get("value").asDouble())
        .isCloseTo(truth, within(3 * number.get("sigma").asDouble()));
  }
}
