/** Text tables and the progress bar. Not API. */
@NullMarked
package org.contomo.cli.internal.terminal;

import org.jspecify.annotations.NullMarked;
