/**
 * Operators, Pauli strings and density matrices. Qubit 1 is the leftmost letter of a label and the
 * most significant bit, and Z|0⟩ = +|0⟩.
 */
@NullMarked
package org.contomo.core.state;

import org.jspecify.annotations.NullMarked;
