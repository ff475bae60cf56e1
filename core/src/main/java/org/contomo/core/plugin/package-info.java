/** How plugins are declared, found and given their parameters. */
@NullMarked
package org.contomo.core.plugin;

import org.jspecify.annotations.NullMarked;
