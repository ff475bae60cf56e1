/** Helpers that the contomo modules share. Not API: anything here may change in any release. */
@NullMarked
package org.contomo.core.internal;

import org.jspecify.annotations.NullMarked;
