/** The {@code tpt} command, and the options that choose the regions A and B. */
@NullMarked
package org.quasipot.experiments.internal.tpt;

import org.jspecify.annotations.NullMarked;
