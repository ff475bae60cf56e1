/** The built-in control Hamiltonians. */
@NullMarked
package org.contomo.controls;

import org.jspecify.annotations.NullMarked;
