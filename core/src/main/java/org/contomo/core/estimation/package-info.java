/** Effects, and the estimators and priors that turn them into a state. */
@NullMarked
package org.contomo.core.estimation;

import org.jspecify.annotations.NullMarked;
