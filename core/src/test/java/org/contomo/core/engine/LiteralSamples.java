package org.contomo.core.engine;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.contomo.core.state.LevelOperator;

/**
 * The exact map of a sample as Guilmin, Rouchon and Tilloy print it: N(z) Σ He_k(z) S_k, where Σ
 * s^k S_k = exp(dt L + s √dt C). It runs Runge–Kutta on complex matrices, in the laboratory's own
 * Fock space, and shares nothing with the engine.
 *
 * @param detected each channel's c, the part of a Lindblad operator that is seen
 * @param lost all the other Lindblad operators
 */
record LiteralSamples(
    DoubleFunction<LevelOperator> hamiltonian,
    DoubleFunction<List<LevelOperator>> detected,
    DoubleFunction<List<LevelOperator>> lost,
    int order,
    int steps) {

  /** Returns the unnormalised state after a record of up to two channels with noise τ/dt. */
  LevelOperator condition(LevelOperator start, double[][] record, double dt, double[] tau) {
    LevelOperator rho = start;
    for (int sample = 0; sample < record[0].length; sample++) {
      Map<List<Integer>, LevelOperator> series = series(rho, sample * dt, dt, record.length);
      rho = rho.times(0);
      for (var term : series.entrySet()) {
        double weight = 1;
        for (int channel = 0; channel < record.length; channel++) {
          double sigma = Math.sqrt(tau[channel] / dt);
          double z = record[channel][sample] / sigma;
          weight *= hermite(term.getKey().get(channel), z) * Math.exp(-z * z / 2);
          weight /= sigma * Math.sqrt(2 * Math.PI);
        }
        rho = rho.plus(term.getValue().times(weight));
      }
    }
    return rho;
  }

  static double trace(LevelOperator a) {
    return IntStream.range(0, a.levels()).mapToDouble(i -> a.re(i, i)).sum();
  }

  /** Returns A ⊗ B. */
  static LevelOperator tensor(LevelOperator a, LevelOperator b) {
    int n = b.levels();
    int d = a.levels() * n;
    double[][] re = new double[d][d];
    double[][] im = new double[d][d];
    for (int i = 0; i < d; i++) {
      for (int j = 0; j < d; j++) {
        re[i][j] =
            a.re(i / n, j / n) * b.re(i % n, j % n) - a.im(i / n, j / n) * b.im(i % n, j % n);
        im[i][j] =
            a.re(i / n, j / n) * b.im(i % n, j % n) + a.im(i / n, j / n) * b.re(i % n, j % n);
      }
    }
    return LevelOperator.of(re, im);
  }

  static LevelOperator identity(int levels) {
    return LevelOperator.diagonal(DoubleStream.generate(() -> 1).limit(levels).toArray());
  }

  static LevelOperator lowering(int levels) {
    return IntStream.range(1, levels)
        .mapToObj(n -> LevelOperator.transition(levels, n - 1, n).times(Math.sqrt(n)))
        .reduce(LevelOperator::plus)
        .orElseThrow();
  }

  private Map<List<Integer>, LevelOperator> series(
      LevelOperator rho, double from, double dt, int channels) {
    Map<List<Integer>, LevelOperator> s = new LinkedHashMap<>();
    for (int first = 0; first <= order; first++) {
      for (int second = 0; second <= (channels == 2 ? order - first : 0); second++) {
        s.put(List.of(first, second), rho.times(first + second == 0 ? 1 : 0));
      }
    }
    double h = dt / steps;
    for (int step = 0; step < steps; step++) {
      double t = from + step * h;
      var k1 = change(s, t + 1e-9 * h, dt);
      var k2 = change(plus(s, h / 2, k1), t + h / 2, dt);
      var k3 = change(plus(s, h / 2, k2), t + h / 2, dt);
      var k4 = change(plus(s, h, k3), t + h - 1e-9 * h, dt);
      s = plus(plus(plus(plus(s, h / 6, k1), h / 3, k2), h / 3, k3), h / 6, k4);
    }
    return s;
  }

  private Map<List<Integer>, LevelOperator> change(
      Map<List<Integer>, LevelOperator> s, double t, double dt) {
    List<LevelOperator> seen = detected.apply(t);
    List<LevelOperator> jumps = Stream.concat(seen.stream(), lost.apply(t).stream()).toList();
    LevelOperator drift = hamiltonian.apply(t).times(0, -1);
    for (LevelOperator c : jumps) {
      drift = drift.plus(c.adjoint().times(c).times(-0.5));
    }
    Map<List<Integer>, LevelOperator> change = new LinkedHashMap<>();
    for (var term : s.entrySet()) {
      // Every term is Hermitian, so half of the equation gives the rest.
      LevelOperator half = drift.times(term.getValue());
      for (LevelOperator c : jumps) {
        half = half.plus(c.times(c.times(term.getValue()).adjoint()).times(0.5));
      }
      for (int channel = 0; channel < seen.size(); channel++) {
        LevelOperator lower =
            s.get(List.of(term.getKey().get(0) - 1 + channel, term.getKey().get(1) - channel));
        if (lower != null) {
          half = half.plus(seen.get(channel).times(lower).times(1 / Math.sqrt(dt)));
        }
      }
      change.put(term.getKey(), half.plus(half.adjoint()));
    }
    return change;
  }

  private static Map<List<Integer>, LevelOperator> plus(
      Map<List<Integer>, LevelOperator> a, double factor, Map<List<Integer>, LevelOperator> b) {
    Map<List<Integer>, LevelOperator> sum = new LinkedHashMap<>();
    a.forEach((key, value) -> sum.put(key, value.plus(b.get(key).times(factor))));
    return sum;
  }

  private static double hermite(int k, double z) {
    return k < 2 ? Math.pow(z, k) : z * hermite(k - 1, z) - (k - 1) * hermite(k - 2, z);
  }
}
