/** Turns the description of an experiment into stages and the matrices between them. */
@NullMarked
package org.contomo.core.engine.internal.program;

import org.jspecify.annotations.NullMarked;
