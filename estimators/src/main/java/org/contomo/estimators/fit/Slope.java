package org.contomo.estimators.fit;

import org.apache.commons.math3.linear.RealMatrix;

/**
 * The derivatives of the log-likelihood at a {@link Point}.
 *
 * @param gradient in the parameters
 * @param curvature the profile's, for a step towards a top that may be far away
 * @param information what the data say about the parameters, if the point is the top
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
record Slope(double[] gradient, RealMatrix curvature, JointInformation information) {}
