/** From effects to a state with error bars: start at {@link org.contomo.estimators.Tomography}. */
@NullMarked
package org.contomo.estimators;

import org.jspecify.annotations.NullMarked;
