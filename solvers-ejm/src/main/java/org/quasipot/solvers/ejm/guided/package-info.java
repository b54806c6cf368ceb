/** The guided marcher: it follows each node's minimum action path back to the front, where EJM searches for it. */
@NullMarked
package org.quasipot.solvers.ejm.guided;

import org.jspecify.annotations.NullMarked;
