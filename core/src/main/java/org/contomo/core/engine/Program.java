package org.contomo.core.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.contomo.core.estimation.Information;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.experiment.FluorescenceMeasurement;
import org.contomo.core.experiment.MeasurementOperator;
import org.contomo.core.experiment.PauliMeasurement;
import org.contomo.core.state.DensityMatrix;
import org.contomo.core.state.Operator;
import org.contomo.core.state.Pauli;
import org.jspecify.annotations.Nullable;

/**
 * An experiment as the kernels run it: measurement stages, and a real matrix for all that happens
 * between one and the next. The two half steps on either side of a sample's edge are one matrix, so
 * loss, decoherence, pulses and the stepping cost nothing per shot.
 */
final class Program {
  /** A program holds no reference to its experiment, or the key would never be released. */
  private static final Map<Experiment, Program> CACHE =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** A linear map on states, and its transpose for effects. */
  record Link(Transfer forward, Transfer backward) {
    Link(double[][] matrix) {
      this(new Transfer(matrix), new Transfer(Matrices.transpose(matrix)));
    }
  }

  final int samples;
  final int channels;

  /** The number of coordinates of an operator on all the qubits, d². */
  final int size;

  /** The same for the unknown qubits. */
  final int unknownSize;

  final Stage[] stages;

  /** What precedes each time step. The first starts from the unknown state's Pauli components. */
  final Link[] evolutions;

  /** The change of basis before each stage, where there is one. */
  final @Nullable Link[] changes;

  /** Sampled Fisher matrices at the maximally mixed state, by their number of shots. */
  final Map<Integer, Information> mixedInformation = new ConcurrentHashMap<>();

  private boolean ketsSought;
  private @Nullable KetProgram kets;

  private Program(Experiment experiment) {
    samples = experiment.samples();
    channels = experiment.channels().size();
    size = 1 << (2 * experiment.qubits());
    unknownSize = 1 << (2 * experiment.unknownQubits().size());
    stages = stages(experiment);
    changes = new Link[stages.length];
    for (int i = 1; i < stages.length; i++) {
      Basis from = stages[i - 1].basis();
      Basis to = stages[i].basis();
      changes[i] = from.equals(to) ? null : new Link(Matrices.product(to.rows, from.inverse()));
    }
    evolutions = evolutions(experiment, lastBasis(), stages[0].basis());
  }

  static Program of(Experiment experiment) {
    Program program = CACHE.get(experiment);
    if (program == null) {
      program = new Program(experiment);
      CACHE.put(experiment, program);
    }
    return program;
  }

  /** Returns the time at which a sample's measurement acts. */
  static double instant(Experiment experiment, int sample) {
    return (sample + experiment.stepping().fraction()) * experiment.dt();
  }

  /** Returns a maker of simulators, one for each thread, from the state of the unknown qubits. */
  Supplier<Simulator> simulators(Experiment experiment, DensityMatrix state, Lanes lanes) {
    KetProgram quick = kets(experiment);
    if (quick != null) {
      DensityMatrix initial = experiment.initialState(state);
      return () -> quick.simulator(initial, lanes);
    }
    double[] start = Trajectories.start(experiment, state);
    return () -> {
      Kernel kernel = new Kernel(this, lanes);
      return (seed, first, shots, records) -> kernel.simulate(start, seed, first, shots, records);
    };
  }

  /** Built at the first simulation, which compiling alone never needs. */
  private synchronized @Nullable KetProgram kets(Experiment experiment) {
    if (!ketsSought) {
      kets = KetProgram.of(experiment).orElse(null);
      ketsSought = true;
    }
    return kets;
  }

  /** Returns the basis in which a time step ends. */
  Basis lastBasis() {
    return stages[stages.length - 1].basis();
  }

  /** Returns the number of samples in a record, over all its channels. */
  int recordLength() {
    return samples * channels;
  }

  /** Returns about how many multiply-adds one shot takes, counting 60 for a measurement. */
  double work() {
    return (double) samples * (evolutions[samples - 1].forward().values.length + 60 * channels);
  }

  private static Stage[] stages(Experiment experiment) {
    List<MeasurementOperator> measurements = experiment.measurements();
    List<Stage> stages = new ArrayList<>();
    while (stages.size() < measurements.size()) {
      List<MeasurementOperator> rest = measurements.subList(stages.size(), measurements.size());
      List<PauliMeasurement> group = leadingCommutingPaulis(rest);
      if (!group.isEmpty()) {
        List<Pauli> observables = group.stream().map(PauliMeasurement::observable).toList();
        Basis basis = new Basis(experiment.qubits(), observables);
        group.forEach(pauli -> stages.add(new PauliStage(pauli, experiment.dt(), basis)));
      } else if (rest.get(0) instanceof FluorescenceMeasurement fluorescence) {
        stages.add(new FluorescenceStage(fluorescence, experiment.dt()));
      } else {
        stages.add(new GeneralStage(rest.get(0), experiment.dt(), experiment.qubits()));
      }
    }
    return stages.toArray(Stage[]::new);
  }

  static List<PauliMeasurement> leadingCommutingPaulis(List<MeasurementOperator> list) {
    List<PauliMeasurement> group = new ArrayList<>();
    for (MeasurementOperator measurement : list) {
      if (!(measurement instanceof PauliMeasurement next)
          || !group.stream().allMatch(m -> m.observable().commutesWith(next.observable()))) {
        break;
      }
      group.add(next);
    }
    return group;
  }

  private static Link[] evolutions(Experiment experiment, Basis from, Basis to) {
    return new Evolution(experiment, experiment.model().jumpOperators())
        .betweenMeasurements(
            embedding(experiment),
            from.inverse(),
            matrix -> new Link(Matrices.product(to.rows, matrix)),
            link -> link.forward().bytes() + link.backward().bytes())
        .toArray(Link[]::new);
  }

  /** The matrix from the unknown qubits' components to those of all the qubits. */
  private static double[][] embedding(Experiment experiment) {
    double[][] rows = new double[1 << (2 * experiment.qubits())][];
    if (experiment.model().knownQubits().isEmpty()) {
      return Matrices.identity(rows.length);
    }
    for (int index = 0; index < rows.length; index++) {
      Operator part = experiment.onUnknownQubits(new Pauli(experiment.qubits(), index).operator());
      part = part.times(1.0 / part.dimension());
      rows[index] = Matrices.transpose(Matrices.column(part.trace(), part.pauliTraces()))[0];
    }
    return rows;
  }
}
