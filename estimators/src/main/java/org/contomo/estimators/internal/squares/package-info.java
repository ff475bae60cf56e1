/** Least squares on the mean signal. Like an outside plugin, it uses only the public API. */
@NullMarked
package org.contomo.estimators.internal.squares;

import org.jspecify.annotations.NullMarked;
