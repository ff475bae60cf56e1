package org.contomo.estimators.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.contomo.core.internal.Directions;
import org.contomo.core.internal.EffectBlock;
import org.contomo.core.internal.Symmetric;
import org.contomo.core.internal.Words;
import org.contomo.estimators.check.Picture.Dot;
import org.contomo.estimators.check.ShotGroups.Group;

/**
 * Tests whether something that each shot has stays the same through a run.
 *
 * <p>Shots of one state under one experiment could have come in any order, whatever the model. So
 * the variance between groups of shots is compared with the total: Pillai's trace (Ann. Math. Stat.
 * 26, 117, 1955), which is χ² for many shots and errs on the safe side for few.
 */
final class Steadiness {
  /** Besides a trend: quarters for a slow swing, and 16ths for a short excursion. */
  private static final List<Integer> PARTS = List.of(4, 16);

  /** Sequences that interleave a few steps or states repeat like this. */
  private static final List<Integer> PERIODS = List.of(2, 3, 4, 5);

  private static final int PICTURED_PARTS = 16;

  /**
   * What may change.
   *
   * @param name what it is called after "the"
   * @param labels a name for each entry of its vector, as a picture shows it
   * @param cure what to do about a drift
   */
  record Subject(String name, List<String> labels, String cure) {}

  /** One way to group the shots, with its χ². The period is 0 for parts of the run. */
  private record Pattern(int period, double chiSquared, int degrees) {
    double pValue() {
      return Tail.ofChiSquared(chiSquared, degrees);
    }
  }

  private final Subject subject;
  private final ShotGroups groups;
  private final Group whole;
  private final Directions covariance;
  private final double[][] precision;

  /** Turns a change of the mean vector into what a picture shows, and adds {@link #origin}. */
  private final double[][] response;

  private final double[] origin;
  private final Pattern worst;

  private Steadiness(
      Subject subject, ShotGroups groups, double[][] covariance, boolean scores, double[] origin) {
    this.subject = subject;
    this.groups = groups;
    this.origin = origin;
    this.covariance = Directions.of(covariance);
    whole = groups.whole();
    precision = this.covariance.pseudoInverse();
    response = scores ? precision : new double[][] {{1}};
    List<Pattern> patterns = new ArrayList<>(List.of(trend()));
    PARTS.forEach(count -> patterns.add(between(groups.parts(count), 0)));
    PERIODS.forEach(period -> patterns.add(between(groups.phases(period), period)));
    // Far out every p-value is 0, and then the simplest pattern that explains the most is taken.
    worst =
        patterns.stream()
            .min(
                Comparator.comparingDouble(Pattern::pValue)
                    .thenComparingDouble(p -> 3 * p.degrees - p.chiSquared))
            .orElseThrow();
  }

  /** Tests one number a shot. */
  static Steadiness ofNumber(Subject subject, ShotGroups groups) {
    Group all = groups.whole();
    double[][] variance = {{groups.variance()}};
    return new Steadiness(subject, groups, variance, false, new double[] {all.sum[0] / all.count});
  }

  /** Tests the shots' scores in the state, which have this covariance, around an estimate. */
  static Steadiness ofScores(
      Subject subject, ShotGroups groups, double[][] covariance, double[] estimate) {
    return new Steadiness(subject, groups, covariance, true, estimate);
  }

  /** Returns the χ² beyond chance. One drift moves several subjects, and its own the most. */
  double excess() {
    return worst.chiSquared - worst.degrees;
  }

  TestOutcome outcome() {
    double pValue = Math.min(1, (1 + PARTS.size() + PERIODS.size()) * worst.pValue());
    return new TestOutcome(name(), pValue, this::advice, this::picture);
  }

  private String name() {
    return "drift of the " + subject.name;
  }

  private Pattern trend() {
    double middle = whole.places / whole.count;
    double[] sum = new double[origin.length];
    double norm = 0;
    for (Group part : filled(groups.parts(2 * PICTURED_PARTS))) {
      double weight = part.places / part.count - middle;
      Symmetric.add(sum, weight * part.count, deviation(part));
      norm += weight * weight * part.count;
    }
    return new Pattern(0, norm > 0 ? Symmetric.form(precision, sum) / norm : 0, covariance.rank());
  }

  private Pattern between(Group[] all, int period) {
    List<Group> filled = filled(all);
    double chiSquared = 0;
    for (Group group : filled) {
      chiSquared += group.count * Symmetric.form(precision, deviation(group));
    }
    return new Pattern(period, chiSquared, (filled.size() - 1) * covariance.rank());
  }

  /** Returns a group's mean less that of all the shots. */
  private double[] deviation(Group group) {
    double[] deviation = new double[origin.length];
    Arrays.setAll(deviation, p -> group.sum[p] / group.count - whole.sum[p] / whole.count);
    return deviation;
  }

  private static List<Group> filled(Group[] groups) {
    return Arrays.stream(groups).filter(group -> group.count > 0).toList();
  }

  private Advice advice() {
    Group[] told = worst.period == 0 ? groups.parts(4) : groups.phases(worst.period);
    int entry = mostChanged(told);
    List<Dot> dots = dots(told, entry);
    String values =
        subject.labels.get(entry)
            + " is about "
            + String.join(", ", dots.stream().map(Steadiness::rounded).toList());
    return Advice.of(
        worst.period == 0
            ? "The "
                + subject.name
                + " changes during the run: in its four quarters, "
                + values
                + ". "
                + subject.cure
            : "The "
                + subject.name
                + " repeats every "
                + worst.period
                + " shots: from shot 0 on, "
                + values
                + ". If the sequence interleaves steps or references, take only one of them, as"
                + " with records.shots: \"0::"
                + worst.period
                + "\".");
  }

  private static String rounded(Dot dot) {
    double unit = Math.pow(10, Math.floor(Math.log10(dot.sigma())));
    return Words.number(Math.rint(dot.seen() / unit) * unit, 6);
  }

  private Picture picture() {
    Group[] shown = worst.period == 0 ? groups.parts(PICTURED_PARTS) : groups.phases(worst.period);
    int entry = mostChanged(shown);
    return new Picture(
        name(),
        worst.period == 0
            ? "Each point is one part of the run, and the line is the whole."
            : "Each point has the shots with one remainder, and the line has them all.",
        worst.period == 0 ? "shot" : "",
        subject.labels.get(entry),
        IntStream.range(0, worst.period)
            .mapToObj(k -> "shots " + worst.period + "n + " + k)
            .toList(),
        dots(shown, entry));
  }

  private int mostChanged(Group[] shown) {
    return IntStream.range(0, origin.length)
        .boxed()
        .max(Comparator.comparingDouble(entry -> scatter(dots(shown, entry))))
        .orElseThrow();
  }

  private static double scatter(List<Dot> dots) {
    return dots.stream()
        .filter(dot -> dot.sigma() > 0)
        .mapToDouble(dot -> Math.pow((dot.seen() - dot.expected()) / dot.sigma(), 2))
        .sum();
  }

  private List<Dot> dots(Group[] shown, int entry) {
    // A score's covariance is the information, so the state's is its inverse.
    double variance = origin.length == 1 ? groups.variance() : precision[entry][entry];
    List<Dot> dots = new ArrayList<>();
    for (Group group : filled(shown)) {
      double change = EffectBlock.dot(response[entry], deviation(group));
      dots.add(
          new Dot(
              worst.period == 0 ? group.places / group.count : dots.size(),
              origin[entry] + change,
              origin[entry],
              Math.sqrt(variance / group.count)));
    }
    return dots;
  }
}
