/** The default regions between which transitions are counted: small neighbourhoods of attractors. */
@NullMarked
package org.quasipot.core.regions;

import org.jspecify.annotations.NullMarked;
