package org.contomo.estimators;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The real or the imaginary part of an element of ρ.
 *
 * @param value the estimate
 * @param sigma its standard error; none where a blind direction touches it
 * @param interval95 its 95% interval, wherever it has a sigma
 * @since 1.1.0
 */
public record Element(double value, OptionalDouble sigma, Optional<Interval> interval95) {}
