/** What contomo's own modules share about files. Not part of the API. */
@NullMarked
package org.contomo.formats.internal;

import org.jspecify.annotations.NullMarked;
