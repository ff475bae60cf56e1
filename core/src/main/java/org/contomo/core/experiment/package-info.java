/** The physics of an experiment: a model, a control and measurements. */
@NullMarked
package org.contomo.core.experiment;

import org.jspecify.annotations.NullMarked;
