/**
 * The whole job on a list of runs: fit, compile, pool, estimate and check. Start at {@link
 * org.contomo.estimators.runs.Estimation}.
 */
@NullMarked
package org.contomo.estimators.runs;

import org.jspecify.annotations.NullMarked;
