package org.quasipot.core.escape;

import java.util.OptionalDouble;

/**
 * A path from the attractor to a saddle whose action is a local minimum.
 *
 * @param error the estimated absolute error of the action
 * @param logPrefactor the natural logarithm of P, if the formula applies and has converged
 * @param objection why there is no prefactor; empty if there is one
 */
record Route(TimedPath path, double action, double error, OptionalDouble logPrefactor, String objection) {}
