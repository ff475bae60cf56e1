/** What analysis and design share. Not API: it may change in any release. */
@NullMarked
package org.contomo.controls.internal;

import org.jspecify.annotations.NullMarked;
