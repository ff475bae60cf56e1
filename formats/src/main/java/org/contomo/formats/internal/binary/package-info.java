/** Numbers in binary files. Not public API. */
@NullMarked
package org.contomo.formats.internal.binary;

import org.jspecify.annotations.NullMarked;
