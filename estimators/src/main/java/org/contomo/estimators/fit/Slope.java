package org.contomo.estimators.fit;

import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.MathArrays;

/**
 * The derivatives of the log-likelihood at a {@link Point}.
 *
 * @param gradient in the parameters
 * @param curvature the profile's, for a step towards a top that may be far away
 * @param information what the data say about the parameters, if the point is the top
 * @param cross the information's block with a row for each of the state's components
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
record Slope(
    double[] gradient, RealMatrix curvature, JointInformation information, RealMatrix cross) {
  /** Returns the slope at a point near by, to first order, from this one at another. */
  Slope carried(Point from, Point to) {
    RealVector moved = new ArrayRealVector(MathArrays.ebeSubtract(to.values(), from.values()));
    double[] turned = MathArrays.ebeSubtract(to.state().pauli(), from.state().pauli());
    RealVector there =
        new ArrayRealVector(gradient)
            .subtract(information.known().operate(moved))
            .subtract(new ArrayRealVector(cross.preMultiply(turned)));
    return new Slope(there.toArray(), curvature, information, cross);
  }
}
