/**
 * Arithmetic on 64 shots side by side, in a plain and a vector version with the same bits. It knows
 * no experiment.
 */
@NullMarked
package org.contomo.core.engine.internal.lanes;

import org.jspecify.annotations.NullMarked;
