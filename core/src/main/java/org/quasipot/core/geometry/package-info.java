/** Points, 2 x 2 matrices and meshes, and the state space with its walls and periodic axes. */
@NullMarked
package org.quasipot.core.geometry;

import org.jspecify.annotations.NullMarked;
