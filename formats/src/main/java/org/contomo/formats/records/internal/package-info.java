/** The built-in binary record formats. Not public API. */
@NullMarked
package org.contomo.formats.records.internal;

import org.jspecify.annotations.NullMarked;
