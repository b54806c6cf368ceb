/** The noiseless flow: its equilibria, cycles and attractors. */
@NullMarked
package org.quasipot.core.dynamics;

import org.jspecify.annotations.NullMarked;
