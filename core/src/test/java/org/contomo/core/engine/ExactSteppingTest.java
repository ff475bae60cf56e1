package org.contomo.core.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.contomo.core.engine.LiteralSamples.identity;
import static org.contomo.core.engine.LiteralSamples.lowering;
import static org.contomo.core.engine.LiteralSamples.tensor;
import static org.contomo.core.engine.LiteralSamples.trace;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.util.MathArrays;
import org.contomo.core.InvalidInputException;
import org.contomo.core.RandomStreams;
import org.contomo.core.Workers;
import org.contomo.core.engine.internal.pass.SubspaceSearch;
import org.contomo.core.engine.internal.program.Program;
import org.contomo.core.engine.internal.program.Programs;
import org.contomo.core.estimation.Effects;
import org.contomo.core.estimation.Run;
import org.contomo.core.experiment.Cutoffs;
import org.contomo.core.experiment.DiffusiveMeasurement;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.experiment.FluorescenceMeasurement;
import org.contomo.core.experiment.HiddenLevels;
import org.contomo.core.experiment.MeasurementOperator;
import org.contomo.core.experiment.QubitModel;
import org.contomo.core.experiment.Resonator;
import org.contomo.core.experiment.Resonator.Step;
import org.contomo.core.experiment.Signal;
import org.contomo.core.experiment.Stepping;
import org.contomo.core.experiment.internal.ForwardingModel;
import org.contomo.core.records.Records;
import org.contomo.core.state.DensityMatrix;
import org.contomo.core.state.LevelOperator;
import org.contomo.core.state.Operator;
import org.contomo.core.state.States;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExactSteppingTest {
  private static final Engine ENGINE = new Engine(Workers.of(1));
  private static final DensityMatrix STATE = States.bloch(-0.4, -0.6, 0.3);
  private static final Operator DRIVE = Operator.ofPauli(0, new double[] {0.9, -0.5, 0.4});
  private static final Operator DECAY = Operator.lowering(1, 1).times(0.3);
  private static final Labs.Pulse PULSE = new Labs.Pulse(DRIVE, 0.1, 9);

  /** A detuned resonator with a tone that steps inside a sample. */
  private static final Resonator RESONATOR =
      new Resonator(4, List.of(1.5, -0.7), List.of(new Step(0.6, 0.5), new Step(9, 0.2)));

  private static Experiment driven(double dt, int samples, MeasurementOperator... measurements) {
    return Experiment.of(
            dt, dt * samples, Labs.model(Operator.zero(1), DECAY), PULSE, List.of(measurements))
        .withStepping(Stepping.EXACT);
  }

  /** Compares the filtered state, the filter's likelihood and the effect's with literal ones. */
  private static void check(
      Experiment experiment,
      LiteralSamples literal,
      LevelOperator start,
      UnaryOperator<LevelOperator> lift,
      double tolerance) {
    double[][] record = ENGINE.simulate(experiment, STATE, 1, 7).shot(0);
    double[] tau = experiment.channels().stream().mapToDouble(c -> c.tau().orElseThrow()).toArray();
    LevelOperator rho = literal.condition(start, record, experiment.dt(), tau);
    Trajectory trajectory = ENGINE.filter(experiment, STATE, record);
    Effects effects = ENGINE.compile(experiment, Records.of(new double[][][] {record}));

    assertThat(trajectory.logLikelihood()).isCloseTo(Math.log(trace(rho)), within(tolerance));
    assertThat(effects.logScale() + effects.logLikelihood(STATE.pauli(), ENGINE.workers()))
        .isCloseTo(trajectory.logLikelihood(), within(1e-10));
    for (String label : List.of("X", "Y", "Z")) {
      double expected = trace(lift.apply(level(Operator.pauli(label))).times(rho)) / trace(rho);
      assertThat(trajectory.pauli(label)[experiment.samples()])
          .as(label)
          .isCloseTo(expected, within(tolerance));
    }
  }

  private static LevelOperator level(Operator a) {
    return LevelOperator.of(a);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aResonatorAgreesWithALiteralIntegrationInFockSpace(int quadratures) {
    double efficiency = 0.7;
    double phase = 0.8;
    int fock = 7;
    UnaryOperator<LevelOperator> lift = a -> tensor(a, identity(fock));
    LevelOperator a = tensor(identity(2), lowering(fock));
    LevelOperator pull = lift.apply(LevelOperator.diagonal(1.5, -0.7)).times(a.adjoint().times(a));
    LevelOperator push = a.adjoint().plus(a.times(-1)).times(0, 4.0 / 2);
    LevelOperator seen =
        a.times(Math.cos(phase), -Math.sin(phase)).times(Math.sqrt(4 * efficiency / quadratures));
    LiteralSamples literal =
        new LiteralSamples(
            t ->
                pull.plus(push.times(Math.sqrt(t < 0.6 ? 0.5 : 0.2)))
                    .plus(lift.apply(level(PULSE.at(t)))),
            t -> List.of(seen, seen.times(0, -1)).subList(0, quadratures),
            t -> List.of(a.times(Math.sqrt(4 * (1 - efficiency))), lift.apply(level(DECAY))),
            quadratures == 1 ? 12 : 8,
            10);
    Experiment experiment =
        driven(0.25, 4, DiffusiveMeasurement.through(1, RESONATOR, efficiency, phase, quadratures));

    LevelOperator start = tensor(level(STATE.operator()), LevelOperator.transition(fock, 0, 0));
    check(experiment.withCutoffs(new Cutoffs(7, 6)), literal, start, lift, 3e-5);
    Cutoffs chosen = ENGINE.cutoffs(experiment).orElseThrow();
    check(experiment.withCutoffs(chosen), literal, start, lift, 1e-3);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aResonatorsSubspaceGivesTheEffectsOfTheWholeSpace(boolean finalReadout) {
    Experiment weak = driven(0.25, 12, DiffusiveMeasurement.through(1, RESONATOR, 0.7, 0.8, 1));
    Experiment reduced =
        finalReadout ? weak.withFinalReadout(List.of(1), new double[] {0.02, 0.07}) : weak;
    Experiment whole = reduced.withCutoffs(ENGINE.cutoffs(reduced).orElseThrow());
    Program program = Programs.of(reduced, ENGINE.workers());
    Records records = ENGINE.simulate(whole, STATE, 300, 4);
    Run exact = ENGINE.compile(whole, records).runs().get(0);
    Run found = ENGINE.compile(reduced, records).runs().get(0);

    assertThat(SubspaceSearch.reduced(reduced, program, ENGINE.workers()).size)
        .isLessThan(program.size / 2);
    for (int shot = 0; shot < records.size(); shot++) {
      assertThat(found.effect(shot)).containsExactly(exact.effect(shot), within(1e-3));
      assertThat(found.logScale(shot)).isCloseTo(exact.logScale(shot), within(1e-3));
    }
  }

  @Test
  void coarseSamplesOfTwoChannelsAgreeWithTheLiteralSeries() {
    Operator weighted = Operator.ofPauli(0.4, new double[] {0.3, 0, 1});
    Experiment experiment =
        driven(
            0.5,
            4,
            DiffusiveMeasurement.of(1, List.of(Signal.of(weighted, 0.9, 0.6))),
            new FluorescenceMeasurement(1, 1, 2, 0.8, 0.4, 1));
    LevelOperator emission = level(Operator.lowering(1, 1).times(Math.cos(0.4), -Math.sin(0.4)));
    LiteralSamples literal =
        new LiteralSamples(
            t -> level(PULSE.at(t)),
            t -> List.of(level(weighted).times(Math.sqrt(1 / 3.6)), emission.times(Math.sqrt(0.4))),
            t ->
                List.of(
                    level(weighted).times(Math.sqrt((1 / 0.6 - 1) / 3.6)),
                    emission.times(Math.sqrt(0.1)),
                    level(DECAY)),
            16,
            40);

    check(
        experiment.withCutoffs(new Cutoffs(1, 14)), literal, level(STATE.operator()), a -> a, 1e-6);
    check(experiment, literal, level(STATE.operator()), a -> a, 1e-3);
  }

  @Test
  void aThirdLevelUnderASignalThatVariesAgreesWithTheLiteralSeries() {
    LevelOperator ladder = LevelOperator.transition(3, 1, 2).times(Math.sqrt(2));
    LevelOperator anharmonicity = LevelOperator.diagonal(0, 0, -3);
    Function<Operator, LevelOperator> further =
        control -> {
          LevelOperator down = ladder.times(control.re(0, 1), control.im(0, 1));
          return down.plus(down.adjoint());
        };
    HiddenLevels third =
        HiddenLevels.extra(1, 1)
            .withPopulations(0.05)
            .withHamiltonian(anharmonicity)
            .withJumpOperators(List.of(ladder.times(0.3)))
            .withDrive(further);
    LevelOperator signal = LevelOperator.diagonal(1, -1, -1.6);
    DoubleFunction<LevelOperator> rising = t -> signal.times(1 - Math.exp(-3 * t));
    Experiment experiment =
        Experiment.of(
            0.25,
            1.5,
            new ForwardingModel(Labs.model(Operator.zero(1), DECAY)) {
              @Override
              public Optional<HiddenLevels> hiddenLevels() {
                return Optional.of(third);
              }
            },
            PULSE,
            List.of(
                DiffusiveMeasurement.of(1, List.of(Signal.of(signal, 0.8, 1).varying(rising)))));
    // The third level has the diagonal entry of |1>, and no other.
    UnaryOperator<LevelOperator> lift =
        a ->
            LevelOperator.of(
                new double[][] {
                  {a.re(0, 0), a.re(0, 1), 0}, {a.re(1, 0), a.re(1, 1), 0}, {0, 0, a.re(1, 1)}
                },
                new double[][] {{0, a.im(0, 1), 0}, {a.im(1, 0), 0, 0}, {0, 0, 0}});
    LiteralSamples literal =
        new LiteralSamples(
            t ->
                lift.apply(level(PULSE.at(t))).plus(anharmonicity).plus(further.apply(PULSE.at(t))),
            t -> List.of(rising.apply(t).times(Math.sqrt(1 / 3.2))),
            t -> List.of(lift.apply(level(DECAY)), ladder.times(0.3)),
            14,
            20);
    LevelOperator qubit = LevelOperator.diagonal(1, 1, 0);
    LevelOperator start =
        qubit
            .times(lift.apply(level(STATE.operator())))
            .times(0.95)
            .plus(LevelOperator.diagonal(0, 0, 0.05));

    check(experiment, literal, start, lift, 3e-4);
    assertThat(ENGINE.meanTrajectory(experiment, STATE).hiddenPopulation().orElseThrow()[0])
        .isCloseTo(0.05, within(1e-12));
  }

  @Test
  void aHiddenModeActsAsAKnownQubitDoes() {
    Operator coupling = Operator.pauli("XY").times(0.8).plus(Operator.pauli("ZZ").times(0.3));
    DensityMatrix warm = States.bloch(0, 0, 0.6);
    Experiment asQubit =
        Experiment.of(
                0.2,
                1,
                new Labs.Model(2, coupling, List.of(), Map.of(1, warm)),
                new Labs.Pulse(Operator.identity(1).tensor(DRIVE), 0.1, 9),
                List.of(Labs.pauli("IZ", 0.5, 0.8)))
            .withStepping(Stepping.EXACT);
    HiddenLevels mode =
        HiddenLevels.mode(1, 2).withPopulations(0.2).withHamiltonian(level(coupling));
    QubitModel model =
        new ForwardingModel(Labs.model(Operator.zero(1))) {
          @Override
          public Optional<HiddenLevels> hiddenLevels() {
            return Optional.of(mode);
          }
        };
    Experiment asMode = Experiment.of(0.2, 1, model, PULSE, List.of(Labs.pauli("Z", 0.5, 0.8)));
    Records records = ENGINE.simulate(asMode, STATE, 1, 1);
    Cutoffs same = new Cutoffs(1, 6);

    assertThat(ENGINE.compile(asMode.withCutoffs(same), records).runs().get(0).effect(0))
        .containsExactly(
            ENGINE.compile(asQubit.withCutoffs(same), records).runs().get(0).effect(0),
            within(1e-10));
  }

  /**
   * Gambetta and others give the fields α₀ and α₁, and ρ₀₁ ∝ exp(−i (ω₀ − ω₁) ∫ α₀ α₁*) ⟨α₁|α₀⟩.
   */
  @Test
  void anUndrivenQubitHasTheClosedFormsOfItsFieldsDephasingAndStarkPhase() {
    double kappa = 5;
    double[] shifts = {1.9, -0.6};
    Resonator resonator =
        new Resonator(kappa, List.of(shifts[0], shifts[1]), List.of(new Step(9, 1.5)));
    Experiment experiment =
        Labs.undriven(
            0.2,
            12,
            Labs.model(Operator.zero(1)),
            DiffusiveMeasurement.through(1, resonator, 0.4, 0.3, 1));
    BiFunction<Integer, Double, Complex> field =
        (level, t) -> {
          Complex rate = new Complex(kappa / 2, shifts[level]);
          return Complex.ONE
              .subtract(rate.multiply(-t).exp())
              .divide(rate)
              .multiply(kappa / 2 * Math.sqrt(1.5));
        };
    Complex integral = Complex.ZERO;
    Trajectory coherent = ENGINE.meanTrajectory(experiment, States.ket("+"));
    List<Trajectory> levels =
        Stream.of("0", "1").map(ket -> ENGINE.meanTrajectory(experiment, States.ket(ket))).toList();
    double[] signal = ENGINE.meanSignal(experiment, States.ket("1"))[0];

    for (int k = 1; k <= 12; k++) {
      double mean = 0;
      for (int i = 0; i < 200; i++) {
        double t = 0.2 * (k - 1 + (i + 0.5) / 200);
        integral =
            integral.add(field.apply(0, t).multiply(field.apply(1, t).conjugate()).multiply(0.001));
        mean += field.apply(1, t).multiply(new Complex(0, -0.3).exp()).getReal() / 200;
      }
      Complex coherence = integral.multiply(new Complex(0, shifts[1] - shifts[0])).exp();
      assertThat(coherent.pauli("X")[k]).isCloseTo(coherence.getReal(), within(3e-4));
      assertThat(coherent.pauli("Y")[k]).isCloseTo(-coherence.getImaginary(), within(3e-4));
      assertThat(signal[k - 1]).isCloseTo(mean, within(3e-4));
      for (int level = 0; level < 2; level++) {
        Complex alpha = field.apply(level, 0.2 * k);
        double[][] found = levels.get(level).field(0);
        assertThat(found[0][k]).isCloseTo(alpha.getReal(), within(3e-4));
        assertThat(found[1][k]).isCloseTo(alpha.getImaginary(), within(3e-4));
      }
    }
  }

  @Test
  void aFastResonatorBecomesAGaussianMeasurement() {
    Experiment gaussian = driven(0.1, 10, Labs.pauli("Z", 0.5, 0.6));
    Records records = ENGINE.simulate(gaussian, STATE, 1, 3);
    double[] limit = ENGINE.compile(gaussian, records).runs().get(0).effect(0);
    DoubleUnaryOperator error =
        kappa -> {
          // A signal of this size gives τ = 0.5, and the model's Hamiltonian undoes the Stark
          // shift.
          double size = Math.sqrt(1 / (4 * 0.6 * kappa * 0.5));
          double chi = size * kappa / 2;
          double ratio = 1 + size * size;
          Resonator resonator =
              new Resonator(kappa, List.of(chi, -chi), List.of(new Step(9, ratio * ratio)));
          Experiment fast =
              driven(0.1, 10, DiffusiveMeasurement.through(1, resonator, 0.6, Math.PI / 2, 1))
                  .withModel(Labs.model(Operator.pauli("Z").times(-chi * (2 - ratio)), DECAY));
          double[][] scaled = {Arrays.stream(records.shot(0)[0]).map(r -> -size * r).toArray()};
          double[] effect = ENGINE.compile(fast, Records.of(scaled)).runs().get(0).effect(0);
          // The field takes 3/κ to bring its Stark shift, which turns the state by that much.
          double turn = -2 * chi * 3 / kappa;
          double[] turned = {
            Math.cos(turn) * effect[0] - Math.sin(turn) * effect[1],
            Math.sin(turn) * effect[0] + Math.cos(turn) * effect[1],
            effect[2]
          };
          return MathArrays.distanceInf(turned, limit);
        };

    assertThat(error.applyAsDouble(3200))
        .isLessThan(0.003)
        .isLessThan(error.applyAsDouble(200) / 8);
  }

  @Test
  void aQubitThatStandsStillIsExactAtAnyStrength() {
    Experiment flashes =
        Labs.undriven(1, 2, Labs.model(Operator.pauli("Z").times(0.4)), Labs.pauli("Z", 0.1, 0.7));
    Records records = Records.of(new double[][] {{0.12, -0.05}});
    Run exact = ENGINE.compile(flashes.withStepping(Stepping.EXACT), records).runs().get(0);
    Run expected = ENGINE.compile(flashes, records).runs().get(0);

    assertThat(exact.effect(0)).containsExactly(expected.effect(0), within(1e-3));
    assertThat(exact.logScale(0)).isCloseTo(expected.logScale(0), within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(doubles = {3, 30, 1e4, 1e9})
  void effectsArePositiveForAnySamples(double size) {
    RandomGenerator random = RandomStreams.of(1, 0);
    for (Experiment experiment :
        List.of(
            driven(0.25, 30, DiffusiveMeasurement.through(1, RESONATOR, 1, 0.8, 2)),
            driven(0.5, 30, Labs.pauli("Z", 0.1, 1)),
            Labs.undriven(1, 30, Labs.model(Operator.zero(1)), Labs.pauli("Z", 1, 1))
                .withStepping(Stepping.EXACT))) {
      double[][][] wild = new double[64][experiment.channels().size()][30];
      Arrays.stream(wild)
          .flatMap(Arrays::stream)
          .forEach(r -> Arrays.setAll(r, k -> size * random.nextGaussian()));

      Run run = ENGINE.compile(experiment, Records.of(wild)).runs().get(0);

      for (int shot = 0; shot < run.size(); shot++) {
        assertThat(Operator.ofPauli(1, run.effect(shot)).spectrum().min()).isGreaterThan(-1e-12);
      }
    }
  }

  /** Nine statistics are each held to five standard errors: a false alarm in 10⁵ runs. */
  @Test
  void recordsFollowTheirLikelihood() {
    Experiment experiment = driven(0.25, 6, DiffusiveMeasurement.through(1, RESONATOR, 1, 0.8, 2));
    int shots = 8000;
    Records records = ENGINE.simulate(experiment, STATE, shots, 1);
    Effects effects = ENGINE.compile(experiment, records);
    double[] score = effects.score(STATE.pauli(), ENGINE.workers());
    double[][] information = effects.information(STATE.pauli(), ENGINE.workers());
    Prediction prediction = ENGINE.predict(experiment, STATE, records);
    double[][] signal = ENGINE.meanSignal(experiment, STATE);

    for (int p = 0; p < 3; p++) {
      assertThat(Math.abs(score[p])).isLessThan(5 * Math.sqrt(information[p][p]));
    }
    for (int channel = 0; channel < 2; channel++) {
      SummaryStatistics innovations = new SummaryStatistics();
      SummaryStatistics last = new SummaryStatistics();
      for (int shot = 0; shot < shots; shot++) {
        last.addValue(records.get(shot, channel, 5));
        for (int k = 0; k < 6; k++) {
          double surprise =
              records.get(shot, channel, k) - prediction.means().get(shot, channel, k);
          innovations.addValue(surprise / Math.sqrt(prediction.variances().get(shot, channel, k)));
        }
      }
      assertThat(innovations.getMean()).isCloseTo(0, within(5 / Math.sqrt(6 * shots)));
      assertThat(innovations.getVariance()).isCloseTo(1, within(5 * Math.sqrt(2.0 / (6 * shots))));
      assertThat(last.getMean())
          .isCloseTo(signal[channel][5], within(5 * Math.sqrt(last.getVariance() / shots)));
    }
  }

  @Test
  void pastItsLimitsItRefusesAndStatesThem() {
    Resonator huge = new Resonator(4, List.of(2.0, -2.0), List.of(new Step(9, 400)));

    assertThatThrownBy(
            () -> ENGINE.cutoffs(driven(0.25, 5, DiffusiveMeasurement.through(1, huge, 1, 0, 1))))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("Fock levels", "limits are 48 levels", "photons");
    assertThatThrownBy(() -> ENGINE.cutoffs(driven(1, 5, Labs.pauli("Z", 0.001, 1))))
        .hasMessageContainingAll("the order 25", "shorter dt");
    assertThatThrownBy(() -> driven(1, 5, new Labs.Opaque(Labs.pauli("Z", 1, 1))))
        .hasMessageContainingAll("only Kraus operators", "DiffusiveMeasurement");
  }

  @Test
  void aCoarseDtNamesExactSteppingAsItsCure() {
    Experiment exact = driven(0.5, 4, Labs.pauli("Z", 0.5, 1));

    assertThat(exact.withStepping(Stepping.SYMMETRIC).warnings())
        .singleElement()
        .asString()
        .contains("too coarse", "stepping: exact");
    assertThat(exact.warnings()).isEmpty();
  }
}
