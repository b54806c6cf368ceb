/** The {@code escape} command: barriers, paths and mean times, beside those of transition path theory. */
@NullMarked
package org.quasipot.experiments.internal.escape;

import org.jspecify.annotations.NullMarked;
