/** The stochastic differential equation, as functions of the plane that carry their derivatives. */
@NullMarked
package org.quasipot.core.sde;

import org.jspecify.annotations.NullMarked;
