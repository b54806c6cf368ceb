/** The ordered line integral method and its two parts: the search of a ball, and the midpoint update. */
@NullMarked
package org.quasipot.solvers.olim;

import org.jspecify.annotations.NullMarked;
