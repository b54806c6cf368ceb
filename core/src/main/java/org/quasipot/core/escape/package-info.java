/**
 * How noise takes the system out of a basin: minimum action paths, barriers, prefactors and mean times. {@link
 * org.quasipot.core.escape.Escape} is the entry; {@link org.quasipot.core.escape.WkbDensity} describes the state before
 * the escape.
 */
@NullMarked
package org.quasipot.core.escape;

import org.jspecify.annotations.NullMarked;
