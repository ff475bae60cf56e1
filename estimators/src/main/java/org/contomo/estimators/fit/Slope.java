package org.contomo.estimators.fit;

import org.apache.commons.math3.linear.RealMatrix;

/**
 * The derivatives of the log-likelihood at a {@link Point}.
 *
 * @param gradient in the parameters
 * @param known the parameters' information if the state were known
 * @param profiled their information when the state is estimated too
 * @param response how far the estimated components move back for a unit change of each parameter
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
record Slope(double[] gradient, RealMatrix known, RealMatrix profiled, RealMatrix response) {
  /** Returns this gradient with the information of other shots, multiplied by a factor. */
  Slope withInformation(Slope other, double factor) {
    return new Slope(
        gradient,
        other.known.scalarMultiply(factor),
        other.profiled.scalarMultiply(factor),
        other.response);
  }
}
