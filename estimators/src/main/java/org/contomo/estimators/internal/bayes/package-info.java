/** The Bayesian mean, and the samplers of the posterior behind it. */
@NullMarked
package org.contomo.estimators.internal.bayes;

import org.jspecify.annotations.NullMarked;
