/** Studies: simulation and estimation, repeated over states, estimators and swept parameters. */
@NullMarked
package org.contomo.estimators.study;

import org.jspecify.annotations.NullMarked;
