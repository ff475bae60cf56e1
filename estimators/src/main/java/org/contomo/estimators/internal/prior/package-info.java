/** The built-in priors. */
@NullMarked
package org.contomo.estimators.internal.prior;

import org.jspecify.annotations.NullMarked;
