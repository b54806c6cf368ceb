/** Models of one variable, where the quasipotential, mean times and committors are integrals. */
@NullMarked
package org.quasipot.core.line;

import org.jspecify.annotations.NullMarked;
