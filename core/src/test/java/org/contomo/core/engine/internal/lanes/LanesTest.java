package org.contomo.core.engine.internal.lanes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;

class LanesTest {
  @Property(seed = "3", tries = 500)
  void theExponentialIsAccurate(
      @ForAll @DoubleRange(max = Lanes.MAX_EXPONENT) @Scale(12) double x) {
    assertThat(Lanes.expOfMinus(x)).isCloseTo(Math.exp(-x), withinPercentage(1e-13));
  }

  @Example
  void noiseIsTheLibrarysGeneratorThroughBoxMuller() {
    Noise noise = new Noise();
    noise.start(5, 100);
    for (int lane = 0; lane < Lanes.WIDTH; lane++) {
      noise.start(5, 100);
      var library = new XoRoShiRo128PlusPlus(noise.state[lane], noise.state[Lanes.WIDTH + lane]);
      double[] u = new double[Noise.ROWS];
      Arrays.setAll(u, row -> ((library.next() >>> 12) + 0.5) * 0x1p-52);
      for (int row = 0; row < Noise.ROWS; row++) {
        int pair = row % (Noise.ROWS / 2);
        double angle = 2 * Math.PI * u[pair + Noise.ROWS / 2] - Math.PI;
        double expected =
            Math.sqrt(-2 * Math.log(u[pair])) * (row == pair ? Math.cos(angle) : Math.sin(angle));
        assertThat(noise.normals[noise.normalRow() + lane]).isCloseTo(expected, within(1e-12));
      }
    }
  }
}
