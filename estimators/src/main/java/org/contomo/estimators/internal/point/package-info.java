/** The estimators that give one best state: by likelihood, posterior density or inversion. */
@NullMarked
package org.contomo.estimators.internal.point;

import org.jspecify.annotations.NullMarked;
