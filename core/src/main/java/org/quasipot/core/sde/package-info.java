/** Processes with weak noise: diffusions and reaction networks, in the plane and in any number of variables. */
@NullMarked
package org.quasipot.core.sde;

import org.jspecify.annotations.NullMarked;
