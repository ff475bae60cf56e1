package org.contomo.core.experiment.internal;

import java.util.List;
import org.contomo.core.plugin.Arguments;
import org.contomo.core.plugin.Parameter;
import org.contomo.core.plugin.Value;
import org.contomo.core.plugin.ValueType;

/** The ways to write the axis of a drive or a rotation. */
public final class Axes {
  public static final ValueType<double[]> TYPE =
      ValueType.of("[x, y, z], {theta, phi} or one of X, Y, Z, XY, XZ, YZ, XYZ", Axes::read);

  private static final Parameter<Double> THETA =
      Parameter.required("theta", ValueType.number(), "The angle from +Z, in radians.");
  private static final Parameter<Double> PHI =
      Parameter.required("phi", ValueType.number(), "The angle from +X towards +Y, in radians.");

  private Axes() {}

  private static double[] read(Value value) {
    if (value.isMap()) {
      Arguments angles = value.arguments(List.of(THETA, PHI));
      return polar(angles.get(THETA), angles.get(PHI));
    }
    if (value.isList()) {
      List<Double> v = value.as(ValueType.listOf(ValueType.number()));
      if (v.size() != 3 || v.stream().allMatch(part -> part == 0)) {
        throw value.invalid(
            "an axis is three numbers, [x, y, z], not all 0. For no drive, give the rate 0.");
      }
      return unit(v.get(0), v.get(1), v.get(2));
    }
    String name = value.as(ValueType.choice("X", "Y", "Z", "XY", "XZ", "YZ", "XYZ"));
    return name.equals("XYZ")
        ? polar(Math.PI / 4, Math.PI / 4)
        : unit(name.contains("X") ? 1 : 0, name.contains("Y") ? 1 : 0, name.contains("Z") ? 1 : 0);
  }

  private static double[] polar(double theta, double phi) {
    double sin = StrictMath.sin(theta);
    return new double[] {
      sin * StrictMath.cos(phi), sin * StrictMath.sin(phi), StrictMath.cos(theta)
    };
  }

  private static double[] unit(double x, double y, double z) {
    double length = StrictMath.hypot(StrictMath.hypot(x, y), z);
    return new double[] {x / length, y / length, z / length};
  }
}
