/** Maps of the plane and line charts, drawn as images. */
@NullMarked
package org.quasipot.experiments.internal.figure;

import org.jspecify.annotations.NullMarked;
