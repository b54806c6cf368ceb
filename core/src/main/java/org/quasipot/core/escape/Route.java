package org.quasipot.core.escape;

import java.util.OptionalDouble;

/**
 * A path from the attractor to a saddle whose action is a local minimum.
 *
 * @param error the estimated absolute error of the action
 * @param logPrefactor the natural logarithm of P, if it has converged
 * @param passage what the Riccati equation found on the finest grid
 */
record Route(TimedPath path, double action, double error, OptionalDouble logPrefactor, Passage passage) {}
