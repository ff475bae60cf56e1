/** Measurement records, in memory or streamed. */
@NullMarked
package org.contomo.core.records;

import org.jspecify.annotations.NullMarked;
