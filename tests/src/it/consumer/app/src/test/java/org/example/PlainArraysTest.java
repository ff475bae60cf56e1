package org.example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.contomo.core.Contomo;
import org.contomo.core.estimation.Effects;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.records.Records;
import org.contomo.estimators.Reconstruction;
import org.contomo.estimators.Tomography;
import org.junit.jupiter.api.Test;

class PlainArraysTest {
  private static final double DT = 0.01;
  private static final double TAU = 0.4;
  private static final double RATE = 1.5 * Math.PI;

  private static Reconstruction estimate(double[][] samples) {
    Contomo contomo = Contomo.create();
    Map<String, ?> drive = Map.of("axis", "X", "rate", RATE);
    Experiment experiment =
        contomo.experiment(
            Map.of(
                "dt", DT,
                "duration", 2,
                "model", Map.of("type", "single"),
                "control", Map.of("type", "rabi", "drives", List.of(drive)),
                "measurements", List.of(Map.of("type", "gaussian", "tau", TAU))));
    Effects effects = contomo.engine().compile(experiment, Records.of(samples));
    return Tomography.of(contomo).estimate(effects, "mle");
  }

  /** Five sigma on two components: a false alarm once in a million seeds. */
  @Test
  void findsWhatTheRecordsHoldAndSaysWhatTheyDoNot() {
    Reconstruction result = estimate(digitiser(-0.6, 0.3, 4000));
    assertEquals(-0.6, result.pauli("Y"), 5 * result.sigma("Y").orElseThrow());
    assertEquals(0.3, result.pauli("Z"), 5 * result.sigma("Z").orElseThrow());
    assertEquals(0.03, result.sigma("Y").orElseThrow(), 0.02);
    assertEquals(1, result.unidentified());
  }

  /** Records made without contomo: a Bloch vector that turns about X and is updated by Bayes. */
  private static double[][] digitiser(double y0, double z0, int shots) {
    Random random = new Random(1);
    double cos = Math.cos(RATE * DT / 2);
    double sin = Math.sin(RATE * DT / 2);
    double[][] samples = new double[shots][200];
    for (double[] record : samples) {
      double y = y0;
      double z = z0;
      for (int k = 0; k < record.length; k++) {
        double yMid = cos * y - sin * z;
        double zMid = sin * y + cos * z;
        double level = 2 * random.nextDouble() - 1 < zMid ? 1 : -1;
        record[k] = level + Math.sqrt(TAU / DT) * random.nextGaussian();
        double evidence = record[k] * DT / TAU;
        double norm = Math.cosh(evidence) + zMid * Math.sinh(evidence);
        yMid /= norm;
        zMid = (Math.sinh(evidence) + zMid * Math.cosh(evidence)) / norm;
        y = cos * yMid - sin * zMid;
        z = sin * yMid + cos * zMid;
      }
    }
    return samples;
  }
}
