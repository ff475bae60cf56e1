/** What this module's packages share. Not for users: it may change in any release. */
@NullMarked
package org.contomo.estimators.internal;

import org.jspecify.annotations.NullMarked;
