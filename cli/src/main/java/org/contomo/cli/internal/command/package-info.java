/** The commands: options in, library calls, a result out. Not API. */
@NullMarked
package org.contomo.cli.internal.command;

import org.jspecify.annotations.NullMarked;
