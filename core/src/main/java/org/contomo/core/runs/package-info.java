/** All that a lab recorded about one state. Start at {@link org.contomo.core.runs.DataSet}. */
@NullMarked
package org.contomo.core.runs;

import org.jspecify.annotations.NullMarked;
