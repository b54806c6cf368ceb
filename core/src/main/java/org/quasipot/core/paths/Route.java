package org.quasipot.core.paths;

import java.util.List;
import java.util.OptionalDouble;

/**
 * A path from an attractor to an exit whose action is a local minimum.
 *
 * @param stations points along the path, from the attractor on
 * @param error the estimated absolute error of the action
 * @param fluxPrefactor P in the mean time P exp(action / eps) that escape would take by this route alone, if it exists
 */
public record Route(List<Station> stations, double action, double error, OptionalDouble fluxPrefactor) {}
