/** MATLAB's files, as in MathWorks' <i>MAT-File Format</i>. Not public API. */
@NullMarked
package org.contomo.formats.records.internal.mat;

import org.jspecify.annotations.NullMarked;
