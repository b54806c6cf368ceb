/** Points, 2 x 2 matrices, rectangles and meshes. */
@NullMarked
package org.quasipot.core.geometry;

import org.jspecify.annotations.NullMarked;
