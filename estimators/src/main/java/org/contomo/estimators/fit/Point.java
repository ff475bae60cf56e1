package org.contomo.estimators.fit;

import org.contomo.core.experiment.Experiment;
import org.contomo.core.state.DensityMatrix;

/**
 * A trial of the parameters.
 *
 * @param values the parameters
 * @param experiment the experiment that has them
 * @param state the most likely state under that experiment
 * @param logLikelihood the log-likelihood of both
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
record Point(double[] values, Experiment experiment, DensityMatrix state, double logLikelihood) {}
