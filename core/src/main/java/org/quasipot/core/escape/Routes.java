package org.quasipot.core.escape;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Routes that compete for an escape, cheapest first. Their rates add. */
record Routes(List<Route> all) {
    static final Routes NONE = new Routes(List.of());

    /** Actions this close are equal: to tell them apart, eps would have to be a millionth of the barrier. */
    private static final double TIED = 1e-7;

    Routes {
        all = all.stream().sorted(Comparator.comparingDouble(Route::action)).toList();
    }

    Optional<Route> cheapest() {
        return all.stream().findFirst();
    }

    /** Returns the cheapest route and those that cost the same, such as its mirror image. */
    List<Route> tied() {
        return all.stream().filter(route -> isTied(route, all.get(0))).toList();
    }

    private static boolean isTied(Route route, Route best) {
        return route.action() - best.action() <= TIED * best.action() + route.error() + best.error();
    }

    /** Returns the prefactor as eps tends to 0, if each of the tied routes has one. */
    OptionalDouble prefactor() {
        double rate = 0;
        for (Route route : tied()) {
            rate += Math.exp(-route.logPrefactor().orElse(Double.NaN));
        }
        return rate > 0 ? OptionalDouble.of(1 / rate) : OptionalDouble.empty();
    }

    /** Returns the natural logarithm of the mean time, from all routes that have a prefactor, if the cheapest have. */
    OptionalDouble logTime(double eps) {
        if (prefactor().isEmpty()) {
            return OptionalDouble.empty();
        }
        double least = all.get(0).action();
        List<Route> tied = tied();
        double rate = 0;
        for (Route route : all) {
            double excess = tied.contains(route) ? 0 : route.action() - least;
            rate += Math.exp(-excess / eps - route.logPrefactor().orElse(Double.POSITIVE_INFINITY));
        }
        return OptionalDouble.of(least / eps - Math.log(rate));
    }
}
