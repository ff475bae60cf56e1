/** Decodes and splits text files as people save them. Not part of the API. */
@NullMarked
package org.contomo.formats.internal.text;

import org.jspecify.annotations.NullMarked;
