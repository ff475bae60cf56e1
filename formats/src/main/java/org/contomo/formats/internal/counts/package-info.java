/** The forms in which counts are saved. Not public API. */
@NullMarked
package org.contomo.formats.internal.counts;

import org.jspecify.annotations.NullMarked;
