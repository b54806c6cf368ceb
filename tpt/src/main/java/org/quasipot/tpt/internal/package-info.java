/** Markov jump processes on a mesh, and the sparse elimination that solves them. Not part of the public API. */
@NullMarked
package org.quasipot.tpt.internal;

import org.jspecify.annotations.NullMarked;
