/** Reads another program's table of x, y and U, in the forms in which people save it. */
@NullMarked
package org.quasipot.experiments.internal.compare.external;

import org.jspecify.annotations.NullMarked;
