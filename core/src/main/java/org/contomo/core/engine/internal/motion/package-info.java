/** Master equations and their solution. This work is done once for all shots. */
@NullMarked
package org.contomo.core.engine.internal.motion;

import org.jspecify.annotations.NullMarked;
