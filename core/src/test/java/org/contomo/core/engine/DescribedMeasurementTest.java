package org.contomo.core.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.contomo.core.PluginException;
import org.contomo.core.RandomStreams;
import org.contomo.core.Workers;
import org.contomo.core.estimation.Effects;
import org.contomo.core.experiment.DiffusiveMeasurement;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.experiment.FluorescenceMeasurement;
import org.contomo.core.experiment.MeasurementOperator;
import org.contomo.core.experiment.Signal;
import org.contomo.core.experiment.Stepping;
import org.contomo.core.records.Records;
import org.contomo.core.state.DensityMatrix;
import org.contomo.core.state.LevelOperator;
import org.contomo.core.state.Operator;
import org.contomo.core.state.Spectrum;
import org.contomo.core.state.States;

/** Measurements that describe themselves, and act in flashes. */
class DescribedMeasurementTest {
  private static final Engine ENGINE = new Engine(Workers.of(1));

  /** M(r) as it is printed, and then the lost signal's dephasing as a mean over unitaries. */
  private static final class Printed extends Labs.Opaque {
    private final Signal signal;

    Printed(DiffusiveMeasurement described) {
      super(described);
      signal = described.signals().get(0);
    }

    @Override
    public List<Operator> kraus(double[] sample, double dt) {
      Spectrum o = channels().get(0).observable().spectrum();
      double rate = dt / signal.tau();
      Operator m = o.map(x -> Math.exp(-Math.pow(sample[0] - x, 2) * rate / 4));
      double spread = Math.sqrt((1 / signal.efficiency() - 1) * rate / 4);
      List<Operator> all = new ArrayList<>();
      for (int i = -16; i <= 16; i++) {
        double angle = spread * i / 2;
        double weight = Math.exp(-i * i / 8.0) / 2 * Math.sqrt(rate) / (2 * Math.PI);
        Operator turn =
            o.map(x -> Math.cos(angle * x)).plus(o.map(x -> Math.sin(angle * x)).times(0, 1));
        all.add(turn.times(m).times(Math.sqrt(weight)));
      }
      return all;
    }
  }

  private static Experiment experiment(int qubits, long seed, MeasurementOperator measurement) {
    Operator h = Labs.hermitian(qubits, RandomStreams.of(seed, 0));
    return Labs.undriven(0.05, 20, Labs.model(h, Operator.lowering(1, qubits)), measurement);
  }

  private static DiffusiveMeasurement weighted(int qubits, long seed, boolean degenerate) {
    Operator any = Labs.hermitian(qubits, RandomStreams.of(seed, 1)).times(0.4);
    Operator observable = degenerate ? any.spectrum().map(x -> x > 0 ? 1.3 : -0.2) : any;
    return DiffusiveMeasurement.of(qubits, List.of(Signal.of(observable, 0.3, 0.6)));
  }

  @Property(seed = "1", tries = 10, shrinking = ShrinkingMode.OFF)
  void anyObservableAgreesWithItsPrintedKrausOperators(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 2) int qubits,
      @ForAll boolean degenerate) {
    DiffusiveMeasurement described = weighted(qubits, seed, degenerate);
    Experiment experiment = experiment(qubits, seed, described);
    DensityMatrix state = Labs.state(experiment, seed);
    double[][] record = ENGINE.simulate(experiment, state, 1, seed).shot(0);
    Operator literal =
        Literal.condition(experiment(qubits, seed, new Printed(described)), state, record);
    Effects effects = ENGINE.compile(experiment, Records.of(new double[][][] {record}));

    assertThat(experiment.stepping()).isEqualTo(Stepping.SYMMETRIC);
    assertThat(effects.logScale() + effects.logLikelihood(state.pauli(), ENGINE.workers()))
        .isCloseTo(Math.log(literal.trace()), within(1e-7));
    assertThat(ENGINE.filter(experiment, state, record).state(20).pauli())
        .containsExactly(literal.times(1 / literal.trace()).pauliTraces(), within(1e-7));
  }

  /** Sixteen statistics are each held to five standard errors: a false alarm in 10⁵ runs. */
  @Example
  void recordsOfAWeightedSumFollowTheirLikelihood() {
    Experiment experiment = experiment(2, 3, weighted(2, 3, false));
    DensityMatrix state = Labs.state(experiment, 3).mix(0.1, States.mixed(2));
    Records records = ENGINE.simulate(experiment, state, 20_000, 1);
    Effects effects = ENGINE.compile(experiment, records);
    double[] score = effects.score(state.pauli(), ENGINE.workers());
    double[][] information = effects.information(state.pauli(), ENGINE.workers());
    Prediction prediction = ENGINE.predict(experiment, state, records);
    double square = 0;
    for (int shot = 0; shot < records.size(); shot++) {
      double surprise = records.get(shot, 0, 7) - prediction.means().get(shot, 0, 7);
      square += surprise * surprise / prediction.variances().get(shot, 0, 7) / records.size();
    }

    for (int p = 0; p < score.length; p++) {
      assertThat(Math.abs(score[p])).isLessThan(5 * Math.sqrt(information[p][p]));
    }
    assertThat(square).isCloseTo(1, within(5 * Math.sqrt(2.0 / records.size())));
  }

  @Example
  void aPluginThatDescribesItselfGetsTheKernelsAndBitsOfABuiltInMeasurement() {
    for (MeasurementOperator builtIn :
        List.of(Labs.pauli("YZ", 0.4, 0.7), new FluorescenceMeasurement(2, 2, 0.7, 0.6, 2.4, 2))) {
      Experiment ours = experiment(2, 1, builtIn);
      Experiment theirs = experiment(2, 1, builtIn.diffusive().orElseThrow());
      DensityMatrix state = Labs.state(ours, 1);

      assertThat(theirs.stepping()).isEqualTo(Stepping.SYMMETRIC);
      assertThat(ENGINE.simulate(theirs, state, 1, 5).shot(0))
          .isDeepEqualTo(ENGINE.simulate(ours, state, 1, 5).shot(0));
    }
  }

  @Example
  void aFaultySignalIsBlamedOnItsPlugin() {
    Signal broken =
        Signal.of(Operator.pauli("Z"), 1, 1).varying(time -> LevelOperator.diagonal(1, Double.NaN));
    Experiment experiment = experiment(1, 1, DiffusiveMeasurement.of(1, List.of(broken)));

    assertThatThrownBy(() -> ENGINE.simulate(experiment, States.mixed(1), 1, 1))
        .isInstanceOf(PluginException.class)
        .hasMessageContaining("signal that is not finite");
  }
}
