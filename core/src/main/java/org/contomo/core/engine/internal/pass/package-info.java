/** Runs programs over records: forwards, backwards, and in batches on several threads. */
@NullMarked
package org.contomo.core.engine.internal.pass;

import org.jspecify.annotations.NullMarked;
