/** Simulation, compilation of records to effects, and filtering. */
@NullMarked
package org.contomo.core.engine;

import org.jspecify.annotations.NullMarked;
