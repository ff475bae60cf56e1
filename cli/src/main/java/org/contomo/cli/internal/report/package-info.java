/**
 * Turns a command's JSON document into one HTML page. The page classes choose what to show; {@code
 * Panels}, {@code Matrices} and {@code Spheres} describe figures, which the scripts of the same
 * names among the resources draw.
 */
@NullMarked
package org.contomo.cli.internal.report;

import org.jspecify.annotations.NullMarked;
