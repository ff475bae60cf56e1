/**
 * The search for drives that learn the state with fewer shots. Start at {@link
 * org.contomo.controls.design.Designer}.
 */
@NullMarked
package org.contomo.controls.design;

import org.jspecify.annotations.NullMarked;
