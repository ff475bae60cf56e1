/** Experiment, state, record, counts and effects files. */
@NullMarked
package org.contomo.formats;

import org.jspecify.annotations.NullMarked;
