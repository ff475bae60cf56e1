/** A study's result as JSON, CSV and text. Not API. */
@NullMarked
package org.contomo.cli.internal.study;

import org.jspecify.annotations.NullMarked;
