/** The quasipotential from one attractor, and its error against a known solution. */
@NullMarked
package org.quasipot.experiments.internal.solve;

import org.jspecify.annotations.NullMarked;
