/** The layout of the effects file. Not part of the API. */
@NullMarked
package org.contomo.formats.internal.effects;

import org.jspecify.annotations.NullMarked;
