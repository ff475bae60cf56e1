package org.contomo.controls.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.contomo.controls.Setups;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.state.Operator;
import org.contomo.core.state.Pauli;
import org.junit.jupiter.api.Test;

class ReachabilityTest {
  @Test
  void findsTheChainsOfThePaper() {
    Map<String, Chain> chains = Reachability.of(Setups.pair("0", "XYZ")).chains();
    assertThat(chains.keySet()).containsExactly("YX", "YY", "YZ", "ZI");
    assertThat(chains.get("YY")).hasToString("YY -(IZ)-> YX -(XX)-> ZI");
    assertThat(chains.get("ZI").terms()).isEmpty();
    assertThat(Reachability.of(Setups.pair("Y", "Z")).chains().keySet())
        .containsExactly("XI", "YX", "YY", "ZI");
  }

  @Test
  void tableAgreesWithMatrixCommutators() {
    Reachability table = Reachability.of(Setups.pair("XY", "YZ"));
    assertThat(table.terms()).map(Pauli::label).containsExactly("IY", "IZ", "XI", "XX", "YI");
    for (Pauli row : table.strings()) {
      for (int column = 0; column < table.terms().size(); column++) {
        Operator term = table.terms().get(column).operator();
        Operator commutator = term.times(row.operator()).minus(row.operator().times(term));
        double[] traces = commutator.times(0, 1).pauliTraces();
        Optional<Pauli> expected =
            table.strings().stream().filter(p -> traces[p.index() - 1] != 0).findAny();
        assertThat(table.commutators(row).get(column)).isEqualTo(expected);
      }
    }
  }

  @Test
  void aKnownAncillaOpensOnlyTheChainsThatItsStateFeeds() {
    Map<String, Chain> chains =
        Reachability.of(Setups.remote(List.of(0.0, 1.0, 0.0), "0", "XYZ")).chains();
    assertThat(chains.keySet()).containsExactly("X", "Y", "Z");
    assertThat(chains.get("X")).hasToString("YX -(XX)-> ZI");
    assertThat(Reachability.of(Setups.remote(List.of(1.0, 0.0, 0.0), "0", "XYZ")).chains())
        .isEmpty();
  }

  @Test
  void chainsFollowTheOrderOfTime() {
    assertThat(Reachability.of(inTurn("Z", "X")).chains().get("X"))
        .hasToString("X -(Z)-> Y -(X)-> Z");
    assertThat(Reachability.of(inTurn("X", "Z")).chains().keySet()).containsExactly("Y", "Z");
  }

  @Test
  void chainsEndAtAnyChannel() {
    Experiment two =
        Setups.single("Z")
            .with("measurements.1", Map.of("type", "gaussian", "observable", "X", "tau", 1));
    assertThat(Reachability.of(two).chains().values())
        .map(Chain::toString)
        .containsExactly("X", "Y -(Z)-> X", "Z");
  }

  private static Experiment inTurn(String first, String second) {
    List<?> segments =
        List.of(
            Map.of("duration", 1, "drives", Setups.drives(first)),
            Map.of("duration", 1, "drives", Setups.drives(second)));
    return Setups.single("X").with("control", Map.of("type", "piecewise", "segments", segments));
  }
}
