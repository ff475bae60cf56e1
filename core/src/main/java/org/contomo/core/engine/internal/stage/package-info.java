/** What one sample does to the states or effects of a tile: one class for each method. */
@NullMarked
package org.contomo.core.engine.internal.stage;

import org.jspecify.annotations.NullMarked;
