/** The built-in qubit models and measurement operators. */
@NullMarked
package org.contomo.models;

import org.jspecify.annotations.NullMarked;
