/** What contomo's own modules need to alter the parts of an experiment, or to tell their forms. */
@NullMarked
package org.contomo.core.experiment.internal;

import org.jspecify.annotations.NullMarked;
