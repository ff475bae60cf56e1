/**
 * HDF5, and the formats that are built on it.
 *
 * <p>Sections and field names are those of the HDF Group's <i>HDF5 File Format Specification</i>,
 * version 3.0. Not public API.
 */
@NullMarked
package org.contomo.formats.records.internal.hdf5;

import org.jspecify.annotations.NullMarked;
