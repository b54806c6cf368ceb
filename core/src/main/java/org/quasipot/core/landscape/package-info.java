/** The global quasipotential: the solutions from all attractors, joined by the rule of Freidlin and Wentzell. */
@NullMarked
package org.quasipot.core.landscape;

import org.jspecify.annotations.NullMarked;
