/**
 * Calibrates the readout from reference records. Start at {@link
 * org.contomo.estimators.calibration.Calibrator}.
 */
@NullMarked
package org.contomo.estimators.calibration;

import org.jspecify.annotations.NullMarked;
