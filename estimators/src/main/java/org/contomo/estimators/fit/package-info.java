/**
 * Estimates an experiment's parameters together with the state. Start at {@link
 * org.contomo.estimators.fit.ParameterFit}.
 */
@NullMarked
package org.contomo.estimators.fit;

import org.jspecify.annotations.NullMarked;
