package org.contomo.tests.kit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.contomo.core.experiment.Channel;
import org.contomo.core.experiment.ControlHamiltonian;
import org.contomo.core.experiment.FluorescenceMeasurement;
import org.contomo.core.experiment.MeasurementOperator;
import org.contomo.core.experiment.PauliMeasurement;
import org.contomo.core.experiment.QubitModel;
import org.contomo.core.plugin.Factory;
import org.contomo.core.plugin.Kind;
import org.contomo.core.plugin.Plugins;
import org.contomo.core.state.DensityMatrix;
import org.contomo.core.state.Operator;
import org.contomo.core.state.Pauli;
import org.contomo.tests.ControlHamiltonianContract;
import org.contomo.tests.MeasurementOperatorContract;
import org.contomo.tests.QubitModelContract;
import org.contomo.tests.plugins.PhotonCounting;
import org.junit.jupiter.api.Test;

/** The kit fails models, controls and measurements that are wrong, and says how. */
class WrongPhysicsTest {
  private static final Operator X = Operator.pauli("X");
  private static final Operator LOWERING = Operator.lowering(1, 1);
  private static final MeasurementOperator GAUSSIAN = new PauliMeasurement(Pauli.of("Z"), 0.4, 1);
  private static final MeasurementOperator COUNTER = new PhotonCounting(LOWERING, 0.5, 1);

  @Test
  void aModelThatIsNotHermitian() {
    record OneWay(int qubits, Operator hamiltonian) implements QubitModel {}
    QubitModelContract contract =
        new QubitModelContract("it", Map.of()) {
          @Override
          protected Plugins plugins() {
            return only(QubitModel.KIND, new OneWay(2, LOWERING.tensor(LOWERING.adjoint())));
          }
        };
    assertFails(contract::hamiltonianIsHermitian, "not Hermitian");
  }

  @Test
  void aControlThatIsNotHermitianLateInTheRecord() {
    assertFails(control(t -> t < 1.9 ? X : LOWERING)::hamiltonianIsHermitian, "not Hermitian");
  }

  @Test
  void aControlThatHidesAJump() {
    ControlHamiltonian stepped = t -> X.times(StrictMath.sin(9 * t) + (t < 0.7137 ? 0 : 0.1));
    assertFails(control(stepped)::listsEveryJump, "jumps at t = 0.7137");
  }

  @Test
  void aControlThatWronglyClaimsToBeConstant() {
    record Ramp(boolean isPiecewiseConstant) implements ControlHamiltonian {
      @Override
      public Operator at(double time) {
        return X.times(time);
      }
    }
    assertFails(control(new Ramp(true))::isPiecewiseConstantIfItSaysSo, "varies");
  }

  @Test
  void aDensityThatIsOffByOnePartInTenThousand() {
    Altered scaled =
        new Altered(GAUSSIAN) {
          @Override
          public List<Operator> kraus(double[] sample, double dt) {
            return super.kraus(sample, dt).stream().map(k -> k.times(1.00005)).toList();
          }
        };
    assertFails(measurement(scaled)::probabilitiesSumToOne, "1.0001");
  }

  @Test
  void aCounterThatLearnsNothingFromSilence() {
    Altered noBackAction =
        new Altered(COUNTER) {
          @Override
          public List<Operator> kraus(double[] sample, double dt) {
            return sample[0] == 0 ? List.of(Operator.identity(1)) : super.kraus(sample, dt);
          }
        };
    assertFails(measurement(noBackAction)::probabilitiesSumToOne, "must sum to one");
  }

  @Test
  void drawsWithTheWrongSignOrNoise() {
    assertFails(measurement(drawing(x -> -x))::drawsFollowTheKrausOperators, "place");
    assertFails(measurement(drawing(x -> 1.15 * x))::drawsFollowTheKrausOperators, "spread");
  }

  @Test
  void jumpOperatorsWithTwiceTheRate() {
    Altered doubled =
        new Altered(GAUSSIAN) {
          @Override
          public List<Operator> jumpOperators() {
            return new PauliMeasurement(Pauli.of("Z"), 0.2, 1).jumpOperators();
          }
        };
    assertFails(measurement(doubled)::jumpOperatorsGiveTheMeanEvolution, "jumpOperators()");
  }

  @Test
  void aChannelWithTheWrongPhase() {
    Altered conjugated =
        new Altered(new FluorescenceMeasurement(1, 1, 0.5, 1, 0.6, 1)) {
          @Override
          public List<Channel> channels() {
            return new FluorescenceMeasurement(1, 1, 0.5, 1, -0.6, 1).channels();
          }
        };
    assertFails(measurement(conjugated)::channelsDescribeTheSamples, "the mean of channel 0");
  }

  @Test
  void butADensityWithEdgesPasses() {
    Altered uniformNoise =
        new Altered(GAUSSIAN) {
          @Override
          public List<Operator> kraus(double[] sample, double dt) {
            double up = Math.abs(sample[0] - 1) < 8 ? 0.25 : 0;
            double down = Math.abs(sample[0] + 1) < 8 ? 0.25 : 0;
            return List.of(Operator.of(new double[][] {{up, 0}, {0, down}}));
          }

          @Override
          public double[] draw(DensityMatrix state, double dt, RandomGenerator random) {
            double level = 2 * random.nextDouble() - 1 < state.pauli("Z") ? 1 : -1;
            return new double[] {level + 16 * random.nextDouble() - 8};
          }
        };
    measurement(uniformNoise).probabilitiesSumToOne();
    measurement(uniformNoise).drawsFollowTheKrausOperators();
  }

  static <T> Plugins only(Kind<T> kind, T instance) {
    return Plugins.of(() -> List.of(Factory.of(kind, "it", "Wrong.", List.of(), none -> instance)));
  }

  static void assertFails(ThrowingCallable property, String words) {
    assertThatThrownBy(property).isInstanceOf(AssertionError.class).hasMessageContaining(words);
  }

  private static ControlHamiltonianContract control(ControlHamiltonian control) {
    return new ControlHamiltonianContract("it", Map.of()) {
      @Override
      protected Plugins plugins() {
        return only(ControlHamiltonian.KIND, control);
      }
    };
  }

  private static MeasurementOperatorContract measurement(MeasurementOperator measurement) {
    return new MeasurementOperatorContract("it", Map.of()) {
      @Override
      protected Plugins plugins() {
        return only(MeasurementOperator.KIND, measurement);
      }
    };
  }

  private static MeasurementOperator drawing(DoubleUnaryOperator fault) {
    return new Altered(GAUSSIAN) {
      @Override
      public double[] draw(DensityMatrix state, double dt, RandomGenerator random) {
        return new double[] {fault.applyAsDouble(super.draw(state, dt, random)[0])};
      }
    };
  }

  /** A right measurement, of which a test overrides a part. */
  private static class Altered implements MeasurementOperator {
    private final MeasurementOperator right;

    Altered(MeasurementOperator right) {
      this.right = right;
    }

    @Override
    public List<Channel> channels() {
      return right.channels();
    }

    @Override
    public List<Operator> kraus(double[] sample, double dt) {
      return right.kraus(sample, dt);
    }

    @Override
    public double[] draw(DensityMatrix state, double dt, RandomGenerator random) {
      return right.draw(state, dt, random);
    }

    @Override
    public List<Operator> jumpOperators() {
      return right.jumpOperators();
    }
  }
}
