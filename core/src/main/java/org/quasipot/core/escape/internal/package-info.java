/** Checks of barriers that the commands and the landscape share. Not for users. */
@NullMarked
package org.quasipot.core.escape.internal;

import org.jspecify.annotations.NullMarked;
