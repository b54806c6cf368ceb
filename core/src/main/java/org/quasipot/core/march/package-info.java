/** The one label-setting loop, the parts that a solver plugs into it, and the solution that it returns. */
@NullMarked
package org.quasipot.core.march;

import org.jspecify.annotations.NullMarked;
