package org.contomo.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.contomo.estimators.Samples.PAIR;
import static org.contomo.estimators.Samples.SINGLE;
import static org.contomo.estimators.Samples.TOMOGRAPHY;
import static org.contomo.estimators.Samples.keptRecords;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.contomo.core.RandomStreams;
import org.contomo.core.Workers;
import org.contomo.core.estimation.Effects;
import org.contomo.core.estimation.Estimator;
import org.contomo.core.estimation.Run;
import org.contomo.core.plugin.Factory;
import org.contomo.core.state.DensityMatrix;
import org.contomo.core.state.RandomStates;
import org.contomo.estimators.check.Labs;

/** What holds for all the registered estimators. Properties of one argument try every one. */
class EveryEstimatorTest {
  private static final List<String> IDS =
      Labs.CONTOMO.plugins().factories(Estimator.KIND).stream().map(Factory::id).toList();

  @Provide
  Arbitrary<String> estimators() {
    return Arbitraries.of(IDS);
  }

  @Provide
  Arbitrary<String> estimatorsOnEffects() {
    return estimators().filter(id -> !Labs.CONTOMO.estimator(id).usesRecords());
  }

  @Property(seed = "1", tries = 10)
  void resultsArePhysicalAndInsideTheirIntervals(
      @ForAll @IntRange(min = 1, max = 2) int qubits,
      @ForAll @IntRange(min = 1, max = 4) int rank,
      @ForAll @IntRange(min = 1, max = 400) int shots) {
    DensityMatrix truth = RandomStates.induced(qubits, rank, RandomStreams.of(shots, rank));
    Effects effects = keptRecords(qubits == 1 ? SINGLE : PAIR, truth, shots, rank);
    for (String id : IDS) {
      Reconstruction result = TOMOGRAPHY.withTarget(truth).estimate(effects, id);
      if (id.equals("linear")) {
        continue;
      }
      assertThat(DensityMatrix.matrixOf(result.pauli()).spectrum().min()).isGreaterThan(-1e-12);
      for (String label : result.labels()) {
        result.interval95(label).ifPresent(i -> assertHolds(i, -1, result.pauli(label)));
      }
      for (Quantity quantity : List.of(result.purity(), result.rootFidelity().orElseThrow())) {
        quantity.interval95().ifPresent(i -> assertHolds(i, 0, quantity.value()));
      }
    }
  }

  /** Each ratio of mean squares has 48 degrees of freedom a side: a false alarm 1 time in 1000. */
  @Property
  void errorFallsAsTheRootOfTheShots(@ForAll("estimators") String id) {
    assertThat(meanSquareError(id, 200) / meanSquareError(id, 3200)).isBetween(16 / 3.0, 16 * 3.0);
  }

  /** Two means with a Monte Carlo error of 0.045 sigma each may differ by 4.7 times theirs. */
  @Property
  void theOrderOfTheRecordsDoesNotMatter(@ForAll("estimatorsOnEffects") String id) {
    Effects effects = keptRecords(PAIR, Samples.noisy(Samples.PURE_PAIR, 0.1), 1500, 1);
    Run run = effects.runs().get(0);
    List<Integer> order = new ArrayList<>(IntStream.range(0, run.size()).boxed().toList());
    Collections.shuffle(order, new Random(1));
    Run.Builder shuffled = Run.builder("shuffled", 2);
    order.forEach(j -> shuffled.add(run.effect(j), run.logScale(j), 1));
    shuffled.mixedInformation(run.mixedInformation().orElseThrow());
    Reconstruction first = TOMOGRAPHY.estimate(effects, id);
    Reconstruction second = TOMOGRAPHY.estimate(Effects.of(2, List.of(shuffled.build())), id);
    for (String label : first.labels()) {
      double allowed =
          first.posterior().isPresent() ? 0.3 * first.sigma(label).orElseThrow() : 1e-7;
      assertThat(second.pauli(label)).isCloseTo(first.pauli(label), within(allowed));
    }
  }

  @Property
  void threadsDoNotChangeABit(@ForAll("estimators") String id) {
    Effects effects = keptRecords(SINGLE, Samples.PURE, 20_000, 2);
    Reconstruction one = TOMOGRAPHY.estimate(effects, id);
    Reconstruction three = TOMOGRAPHY.withWorkers(Workers.of(3)).estimate(effects, id);
    assertThat(three.pauli()).isEqualTo(one.pauli());
    assertThat(three.covariance()).isDeepEqualTo(one.covariance());
    assertThat(three.purity().interval95()).isEqualTo(one.purity().interval95());
  }

  @Property
  void aBlindDirectionIsNamedAndGetsNoSmallErrorBar(@ForAll("estimators") String id) {
    Reconstruction result =
        TOMOGRAPHY
            .withTarget(Labs.STATE)
            .estimate(keptRecords(Samples.BLIND, Labs.STATE, 3000, 3), id);
    assertThat(result.unidentified()).isEqualTo(1);
    assertThat(result.blindDirections()).containsExactly("0.71 X + 0.71 Y");
    assertThat(result.warnings().get(0)).contains("0.71 X + 0.71 Y");
    assertThat(result.sigma("Z").orElseThrow()).isBetween(0.01, 0.04);
    assertThat(result.sigma("X").isPresent()).isEqualTo(id.equals("bme"));
    assertThat(result.sigma("X").orElse(1)).isGreaterThan(0.3);
    assertThat(result.errorEllipsoid().get(0).sigma()).isGreaterThan(0.45);
    assertThat(result.purity().interval95()).isEmpty();
    assertThat(result.rootFidelity().orElseThrow().interval95()).isEmpty();
  }

  private static double meanSquareError(String id, int shots) {
    double sum = 0;
    for (int seed = 0; seed < 16; seed++) {
      double distance =
          TOMOGRAPHY
              .estimate(keptRecords(SINGLE, Labs.STATE, shots, shots + seed), id)
              .state()
              .traceDistance(Labs.STATE);
      sum += distance * distance;
    }
    return sum;
  }

  private static void assertHolds(Interval interval, double least, double value) {
    assertThat(interval.contains(value)).isTrue();
    assertThat(interval.lower()).isGreaterThanOrEqualTo(least);
    assertThat(interval.upper()).isLessThanOrEqualTo(1).isGreaterThan(interval.lower());
  }
}
