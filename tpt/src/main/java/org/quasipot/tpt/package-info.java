/**
 * Transition path theory on a mesh: invariant density, committors, currents and rates, accurate at any noise level that
 * double precision can express. Start at {@link org.quasipot.tpt.TransitionPathSolver}.
 */
@NullMarked
package org.quasipot.tpt;

import org.jspecify.annotations.NullMarked;
