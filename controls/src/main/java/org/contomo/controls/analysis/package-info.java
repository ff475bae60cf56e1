/**
 * What an experiment can learn about the state, and with how many shots. Start at {@link
 * org.contomo.controls.analysis.Analyzer}.
 */
@NullMarked
package org.contomo.controls.analysis;

import org.jspecify.annotations.NullMarked;
