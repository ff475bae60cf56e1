/** The {@code contomo} command. */
@NullMarked
package org.contomo.cli;

import org.jspecify.annotations.NullMarked;
