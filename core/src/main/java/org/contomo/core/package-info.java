/** The entry point, {@link org.contomo.core.Contomo}, and what every other package shares. */
@NullMarked
package org.contomo.core;

import org.jspecify.annotations.NullMarked;
