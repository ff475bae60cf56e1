/**
 * Record files: the plugin interface for their formats, and reading and writing them as an
 * experiment describes.
 */
@NullMarked
package org.contomo.formats.records;

import org.jspecify.annotations.NullMarked;
