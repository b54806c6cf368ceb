/** Follows one attractor along a parameter, in any number of variables and without a mesh. */
@NullMarked
package org.quasipot.core.continuation;

import org.jspecify.annotations.NullMarked;
