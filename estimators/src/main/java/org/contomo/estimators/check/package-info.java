/**
 * Tests whether records fit their experiment. Start at {@link
 * org.contomo.estimators.check.ModelCheck}.
 */
@NullMarked
package org.contomo.estimators.check;

import org.jspecify.annotations.NullMarked;
