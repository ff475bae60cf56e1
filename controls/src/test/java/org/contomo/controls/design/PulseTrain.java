package org.contomo.controls.design;

import java.util.List;
import java.util.stream.IntStream;
import org.contomo.core.experiment.ControlHamiltonian;
import org.contomo.core.plugin.Arguments;
import org.contomo.core.plugin.Factory;
import org.contomo.core.plugin.Parameter;
import org.contomo.core.plugin.ValueType;
import org.contomo.core.state.Operator;

/** Evenly spaced Gaussian pulses with DRAG, each about an axis a phase on from the last one's. */
record PulseTrain(int pulses, double spacing, double angle, double width, double drag, double phase)
    implements ControlHamiltonian {
  private static final Parameter<Integer> PULSES =
      Parameter.withDefault("pulses", ValueType.integer(1, 100), 4, "How many.");
  private static final Parameter<Double> ANGLE =
      Parameter.required("angle", ValueType.number(), "The area of each.");
  private static final Parameter<Double> WIDTH =
      Parameter.required("width", ValueType.time().above(0), "Their standard deviation.");
  private static final Parameter<Double> DRAG =
      Parameter.withDefault("drag", ValueType.number(), 0, "The quadrature, per width.");
  private static final Parameter<Double> PHASE =
      Parameter.withDefault("phase", ValueType.number(), 0, "The step of the axis.");

  static final Factory<ControlHamiltonian> FACTORY =
      Factory.of(
          KIND,
          "train",
          "DRAG pulses.",
          List.of(PULSES, ANGLE, WIDTH, DRAG, PHASE),
          PulseTrain::of);

  private static PulseTrain of(Arguments given) {
    double spacing = given.duration() / given.get(PULSES);
    if (4 * given.get(WIDTH) > spacing) {
      throw given.invalid(WIDTH, "the pulses overlap. Make them narrower.");
    }
    return new PulseTrain(
        given.get(PULSES),
        spacing,
        given.get(ANGLE),
        given.get(WIDTH),
        given.get(DRAG),
        given.get(PHASE));
  }

  @Override
  public Operator at(double time) {
    int pulse = (int) Math.min(pulses - 1, time / spacing);
    double u = (time - (pulse + 0.5) * spacing) / width;
    double half = angle / (2 * width * Math.sqrt(2 * Math.PI)) * StrictMath.exp(-u * u / 2);
    double cos = StrictMath.cos(pulse * phase);
    double sin = StrictMath.sin(pulse * phase);
    return Operator.ofPauli(
        0, new double[] {half * (cos + drag * u * sin), half * (sin - drag * u * cos), 0});
  }

  @Override
  public double[] breakpoints() {
    return IntStream.range(1, pulses).mapToDouble(pulse -> pulse * spacing).toArray();
  }
}
