package org.contomo.tests.kit;

import static org.contomo.tests.kit.WrongPhysicsTest.assertFails;
import static org.contomo.tests.kit.WrongPhysicsTest.only;

import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.contomo.core.Contomo;
import org.contomo.core.estimation.Estimate;
import org.contomo.core.estimation.Estimator;
import org.contomo.core.plugin.Plugins;
import org.contomo.core.state.DensityMatrix;
import org.contomo.core.state.Operator;
import org.contomo.core.state.States;
import org.contomo.tests.EstimatorContract;
import org.junit.jupiter.api.Test;

/** The kit fails estimators that are wrong. Each is maximum likelihood with one fault. */
class WrongEstimatorsTest {
  private static final Estimator MLE = Contomo.create().estimator("mle");

  @Test
  void oneThatSwapsTheQubits() {
    Operator swap =
        Operator.of(new double[][] {{1, 0, 0, 0}, {0, 0, 1, 0}, {0, 1, 0, 0}, {0, 0, 0, 1}});
    EstimatorContract contract =
        altering(rho -> DensityMatrix.of(rho.operator().conjugatedBy(swap)));
    assertFails(() -> contract.recoversStatesFromCounts(2), "times the statistical error");
    assertFails(() -> contract.recoversStatesFromRecords(2), "times the statistical error");
    assertFails(() -> contract.recoversPureStates(2), "was estimated as");
  }

  @Test
  void oneThatTransposes() {
    EstimatorContract contract =
        altering(rho -> States.bloch(rho.pauli("X"), -rho.pauli("Y"), rho.pauli("Z")));
    assertFails(() -> contract.recoversStatesFromCounts(1), "times the statistical error");
  }

  @Test
  void oneWithABiasThatMoreShotsDoNotCure() {
    EstimatorContract contract = altering(rho -> rho.mix(0.05, States.mixed(2)));
    assertFails(() -> contract.recoversStatesFromCounts(2), "450000 shots");
  }

  @Test
  void oneThatRemembersEarlierCalls() {
    AtomicInteger calls = new AtomicInteger();
    EstimatorContract contract =
        altering(rho -> rho.mix(1e-9 * calls.incrementAndGet(), States.mixed(1)));
    assertFails(contract::dependsOnTheSeedAlone, "one seed gave");
  }

  @Test
  void oneThatIsTooSureOfItself() {
    double[][] tiny = {{1e-8, 0, 0}, {0, 1e-8, 0}, {0, 0, 1e-8}};
    EstimatorContract contract = contract(request -> MLE.estimate(request).withCovariance(tiny));
    assertFails(() -> contract.recoversStatesFromRecords(1), "error bars are too small");
  }

  @Test
  void oneThatLeavesTheBlochBall() {
    EstimatorContract contract = contract(request -> Estimate.ofPauli(1, -1, 1));
    assertFails(() -> contract.survivesScarceData(1), "not a state");
    EstimatorContract building = contract(request -> Estimate.of(DensityMatrix.ofPauli(1, -1, 1)));
    assertFails(() -> building.survivesScarceData(1), "not a state");
  }

  private static EstimatorContract altering(UnaryOperator<DensityMatrix> fault) {
    return contract(request -> Estimate.of(fault.apply(MLE.estimate(request).state())));
  }

  private static EstimatorContract contract(Estimator estimator) {
    return new EstimatorContract("it", Map.of()) {
      @Override
      protected Plugins plugins() {
        return only(Estimator.KIND, estimator);
      }
    };
  }
}
