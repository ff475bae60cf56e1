/** Error bars, intervals and blind directions, for any estimator. */
@NullMarked
package org.contomo.estimators.internal.errors;

import org.jspecify.annotations.NullMarked;
