package org.contomo.controls.internal;

import java.util.Arrays;
import java.util.List;
import org.contomo.core.Workers;
import org.contomo.core.estimation.Effects;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.experiment.FluorescenceMeasurement;
import org.contomo.core.experiment.MeasurementOperator;
import org.contomo.core.experiment.PauliMeasurement;
import org.contomo.core.internal.BlockRun;
import org.contomo.core.internal.EffectBlock;
import org.contomo.core.internal.Likelihood;

/**
 * Fisher matrices from records simulated at the maximally mixed state.
 *
 * <p>Such records serve for any state c: F(c) is the mean of e eᵀ/(1 + e·c). Records of c itself
 * would give the mean of e eᵀ/(1 + e·c)², which for a pure state rests on rare records.
 */
public final class Sampling {
  /** A record that a pure state rules out has infinite information; this keeps it finite. */
  private static final double LEAST_PROBABILITY = 1e-9;

  private static final int USUAL_SHOTS = 1 << 17;

  /** The most {@link #work} that the usual number of shots may take. */
  private static final double BUDGET = 3e9;

  private Sampling() {}

  /** Returns the shots for a matrix that is reported: errors of 0.2%, if a few seconds allow. */
  public static long usualShots(Experiment experiment) {
    return (long) Math.ceil(Math.min(USUAL_SHOTS, BUDGET / work(experiment)));
  }

  /** Returns the blocks of simulated or compiled effects. */
  public static List<EffectBlock> blocks(Effects effects) {
    return BlockRun.blocks(effects.runs().get(0));
  }

  /** Returns the Fisher matrix per shot at a state. */
  public static double[][] information(Effects effects, double[] state, Workers workers) {
    double shots = effects.shots();
    List<EffectBlock> weighted =
        blocks(effects).stream()
            .map(
                block -> {
                  double[] weights = block.probabilities(state);
                  Arrays.setAll(
                      weights, j -> 1 / (shots * Math.max(LEAST_PROBABILITY, weights[j])));
                  return new EffectBlock(block.components, block.logScales, weights);
                })
            .toList();
    return Likelihood.information(weighted, new double[state.length], workers);
  }

  /**
   * Returns the work of one pass over one record, in units of very roughly a nanosecond. Amounts of
   * work are set by this and never by a clock, so that a seed fixes the result.
   */
  public static double work(Experiment experiment) {
    double d = 1 << experiment.qubits();
    double sample = d * d * d * d / 40;
    for (MeasurementOperator measurement : experiment.measurements()) {
      boolean tuned =
          measurement instanceof PauliMeasurement || measurement instanceof FluorescenceMeasurement;
      sample += tuned ? 3 + d * d / 8 : 700 + 30 * d * d * d;
    }
    return sample * experiment.samples();
  }
}
