/** Formulas: parsed to one graph of shared subexpressions, differentiated symbolically, and compiled to bytecode. */
@NullMarked
package org.quasipot.core.formula.internal;

import org.jspecify.annotations.NullMarked;
