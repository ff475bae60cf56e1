package org.contomo.tests.kit;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.Group;
import org.contomo.core.plugin.Plugins;
import org.contomo.core.plugin.Settings;
import org.contomo.core.plugin.TableReader;
import org.contomo.tests.ControlHamiltonianContract;
import org.contomo.tests.MeasurementOperatorContract;
import org.contomo.tests.QubitModelContract;
import org.contomo.tests.plugins.LabPlugin;

/** Our own models, controls and measurements keep their contracts, and so do two outside ones. */
@SuppressWarnings("ClassCanBeStatic") // jqwik's groups are inner classes.
class PhysicsPluginsTest {
  private static final Map<String, String> XY = Map.of("axis", "XY", "rate", "1.5 turns");
  private static final Map<String, String> YZ = Map.of("axis", "YZ", "rate", "-1 turns");

  @Group
  class Single extends QubitModelContract {
    Single() {
      super("single", Map.of("t1", "20 us", "t2", "18 us"));
    }

    @Override
    protected double duration() {
      return 2e-6;
    }
  }

  @Group
  class Remote extends QubitModelContract {
    Remote() {
      super("remote", Map.of("coupling", "1 turns", "ancilla", List.of(0.3, 0.8, -0.2)));
    }
  }

  @Group
  class TwoQubit extends QubitModelContract {
    TwoQubit() {
      super("two-qubit", Map.of("coupling", "1.5 turns", "t1", List.of(20, 15)));
    }
  }

  @Group
  class Network extends QubitModelContract {
    Network() {
      super(
          "network",
          Map.of(
              "qubits", 3,
              "couplings", Map.of("XXI", 3, "IYZ", 2),
              "known", Map.of("2", List.of(0, 1, 0))));
    }
  }

  @Group
  class None extends ControlHamiltonianContract {
    None() {
      super("none", Map.of());
    }
  }

  @Group
  class Rabi extends ControlHamiltonianContract {
    Rabi() {
      super("rabi", Map.of("drives", List.of(XY, YZ)));
    }

    @Override
    protected int qubits() {
      return 2;
    }
  }

  @Group
  class Piecewise extends ControlHamiltonianContract {
    Piecewise() {
      super(
          "piecewise",
          Map.of(
              "segments",
              List.of(
                  Map.of("duration", 0.7133, "drives", List.of(XY)),
                  Map.of("duration", 0.0004, "drives", List.of(YZ)),
                  Map.of("duration", 1.5, "drives", List.of(XY)))));
    }
  }

  @Group
  class Waveform extends ControlHamiltonianContract {
    Waveform() {
      super("waveform", Map.of("file", "pulse.csv", "interpolation", "linear"));
    }

    @Override
    protected Settings settings() {
      List<TableReader.Row> rows =
          Stream.of("time X Y", "0 0 1", "0.7133 9 -2", "0.7137 -4 0", "1.9 0 3")
              .map(row -> new TableReader.Row(1, List.of(row.split(" "))))
              .toList();
      return super.settings().from(Path.of("experiment.yaml"), Map.of(), file -> rows);
    }
  }

  @Group
  class Gaussian extends MeasurementOperatorContract {
    Gaussian() {
      super("gaussian", Map.of("observable", "YZ", "tau", 0.4, "efficiency", 0.6));
    }

    @Override
    protected int qubits() {
      return 2;
    }
  }

  @Group
  class StrongGaussian extends MeasurementOperatorContract {
    StrongGaussian() {
      super("gaussian", Map.of("tau", 0.0002));
    }
  }

  @Group
  class WeightedSum extends MeasurementOperatorContract {
    WeightedSum() {
      super("gaussian", Map.of("observable", Map.of("Z", 1, "X", -0.3), "tau", 0.4));
    }
  }

  @Group
  class Dispersive extends MeasurementOperatorContract {
    Dispersive() {
      super("dispersive", Map.of("kappa", 60, "chi", 3, "photons", 1, "phase", -1.2));
    }
  }

  @Group
  class Homodyne extends MeasurementOperatorContract {
    Homodyne() {
      super("homodyne", Map.of("lifetime", 0.5, "efficiency", 0.7, "phase", 0.6));
    }
  }

  @Group
  class Heterodyne extends MeasurementOperatorContract {
    Heterodyne() {
      super("heterodyne", Map.of("lifetime", 0.5, "efficiency", 0.7));
    }
  }

  @Group
  class Exchange extends QubitModelContract {
    Exchange() {
      super("exchange", Map.of("exchange", "2 turns"));
    }

    @Override
    protected Plugins plugins() {
      return Plugins.of(new LabPlugin());
    }
  }

  @Group
  class PhotonCounting extends MeasurementOperatorContract {
    PhotonCounting() {
      super("photon-counting", Map.of("lifetime", 0.5, "efficiency", 0.8));
    }

    @Override
    protected Plugins plugins() {
      return Plugins.of(new LabPlugin());
    }
  }
}
