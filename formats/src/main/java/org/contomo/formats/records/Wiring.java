package org.contomo.formats.records;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.contomo.core.InvalidInputException;
import org.contomo.core.experiment.Experiment;
import org.contomo.core.experiment.MeasurementOperator;
import org.contomo.core.internal.Words;
import org.contomo.core.records.RecordLayout;

/**
 * Which stored traces make up each channel. A <em>signal</em> is one position on the channel axis,
 * or one of the datasets. With quadratures it has an I and a Q trace, which give one channel, or
 * both channels of a heterodyne measurement.
 */
final class Wiring {
  /** A trace: its array, and its position on that array's channel and iq axes. */
  record Tap(int array, int channel, int iq) {}

  /** A channel's stored value is {@code weight} times its tap, summed over its terms. */
  record Term(Tap tap, double weight) {}

  private enum Role {
    ALONE,
    FIRST_OF_PAIR,
    SECOND_OF_PAIR
  }

  private final RecordLayout layout;
  private final List<Role> roles = new ArrayList<>();
  private final boolean quadratures;
  private final int signals;

  Wiring(Experiment experiment, boolean complex) {
    layout = experiment.layout();
    for (MeasurementOperator measurement : experiment.measurements()) {
      if (measurement.channels().size() == 2) {
        roles.addAll(List.of(Role.FIRST_OF_PAIR, Role.SECOND_OF_PAIR));
      } else {
        measurement.channels().forEach(channel -> roles.add(Role.ALONE));
      }
    }
    boolean separate =
        !layout.quadratureDatasets().isEmpty()
            || Axis.given(layout).orElse(List.of()).contains(Axis.IQ);
    if (complex && separate) {
      throw new InvalidInputException(
          "the array is complex, so it holds both I and Q. Remove the iq axis or the q dataset from"
              + " the records section.");
    }
    quadratures = complex || separate;
    signals = signal(roles.size() - 1) + 1;
    int named = layout.datasets().size();
    if (named > 1 && named != signals) {
      throw new InvalidInputException(
          "records.dataset names "
              + named
              + " arrays for "
              + Words.count(signals, quadratures ? "I/Q signal" : "channel")
              + ". Name one array, one for each, or I and Q as {i: NAME, q: NAME}.");
    }
  }

  /** Returns the length that the channel axis must have. */
  int signalsPerArray() {
    return layout.datasets().size() > 1 ? 1 : signals;
  }

  /** Returns whether the file holds an I and a Q trace for each signal. */
  boolean hasQuadratures() {
    return quadratures;
  }

  /** Returns whether the layout's angles call for a Q that this wiring lacks. */
  boolean lacksQ() {
    return !quadratures
        && IntStream.range(0, roles.size())
            .anyMatch(c -> roles.get(c) == Role.ALONE && layout.angle(c).orElse(0) != 0);
  }

  /** Returns each channel's terms at the layout's angles. */
  List<List<Term>> terms() {
    if (lacksQ()) {
      throw new InvalidInputException(
          "records.angle is given, and the array is real, with no Q to go with it. Name both as"
              + " records.dataset: {i: NAME, q: NAME}, name an iq axis in records.axes, or remove"
              + " the angle.");
    }
    if (quadratures && roles.contains(Role.ALONE) && layout.angle(0).isEmpty()) {
      throw new InvalidInputException(
          "the records hold both I and Q, and nothing says which quadrature carries the signal."
              + " Set records.angle in radians (0 for I alone); contomo calibrate measures it.");
    }
    List<List<Term>> terms = new ArrayList<>();
    for (int channel = 0; channel < roles.size(); channel++) {
      double angle = layout.angle(channel).orElse(0);
      if (roles.get(channel) == Role.SECOND_OF_PAIR
          && angle != layout.angle(channel - 1).orElse(0)) {
        throw new InvalidInputException(
            "the two channels of a heterodyne measurement turn together. Give them the same"
                + " records.angle.");
      }
      terms.add(terms(channel, StrictMath.cos(angle), StrictMath.sin(angle)));
    }
    return terms;
  }

  /** Returns each channel's terms at one angle, given by its cosine and sine. */
  List<List<Term>> terms(double cos, double sin) {
    return IntStream.range(0, roles.size()).mapToObj(c -> terms(c, cos, sin)).toList();
  }

  private List<Term> terms(int channel, double cos, double sin) {
    Role role = roles.get(channel);
    int first = role == Role.SECOND_OF_PAIR ? channel - 1 : channel;
    Tap i = tap(signal(first), 0);
    Optional<Tap> q =
        quadratures
            ? Optional.of(tap(signal(first), 1))
            : role == Role.ALONE ? Optional.empty() : Optional.of(tap(first + 1, 0));
    if (q.isEmpty()) {
      return List.of(new Term(i, 1));
    }
    List<Term> both =
        role == Role.SECOND_OF_PAIR
            ? List.of(new Term(q.get(), cos), new Term(i, -sin))
            : List.of(new Term(i, cos), new Term(q.get(), sin));
    return both.stream().filter(term -> term.weight() != 0).toList();
  }

  private int signal(int channel) {
    long merged =
        roles.subList(0, channel + 1).stream().filter(Role.SECOND_OF_PAIR::equals).count();
    return quadratures ? channel - (int) merged : channel;
  }

  /** The arrays are the layout's datasets, followed by its quadrature datasets. */
  private Tap tap(int signal, int iq) {
    int named = layout.datasets().size();
    int array = named > 1 ? signal : 0;
    int channel = named > 1 ? 0 : signal;
    return layout.quadratureDatasets().isEmpty()
        ? new Tap(array, channel, iq)
        : new Tap(array + iq * named, channel, 0);
  }
}
