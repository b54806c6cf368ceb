package org.quasipot.core.paths;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.quasipot.core.sde.internal.NoiseLevel;

/** Routes that compete for an escape, cheapest first. Their rates add. Immutable. */
public final class Routes {
    /** No route at all. */
    public static final Routes NONE = new Routes(List.of(), tied -> Optional.empty(), false);

    static final Routes UNREACHABLE = new Routes(List.of(), tied -> Optional.empty(), true);

    /** Actions this close are equal: to tell them apart, eps would have to be a millionth of the barrier. */
    private static final double TIED = 1e-7;

    private final List<Route> all;
    private final boolean unreachable;

    /** Gives the objection to the formula of Bouchet and Reygner for some equally cheap routes among these. */
    private final Function<List<Route>, Optional<String>> judge;

    private final Optional<String> objection;

    Routes(List<Route> routes, Function<List<Route>, Optional<String>> judge, boolean unreachable) {
        all = routes.stream().sorted(Comparator.comparingDouble(Route::action)).toList();
        this.judge = judge;
        this.unreachable = unreachable;
        objection = all.isEmpty() ? Optional.empty() : judge.apply(tied(all));
    }

    /** Returns the routes to several exits as rivals. */
    public static Routes together(List<Routes> exits) {
        return new Routes(
                exits.stream().flatMap(exit -> exit.all.stream()).toList(),
                tied -> exits.stream()
                        .filter(exit -> exit.cheapest().filter(tied::contains).isPresent())
                        .flatMap(exit -> exit.objection.stream())
                        .findFirst(),
                !exits.isEmpty() && exits.stream().allMatch(Routes::isUnreachable));
    }

    /** Returns these and the distinct ones among further routes to the same exit. */
    public Routes and(Routes further) {
        Stream<Route> distinct = further.all.stream()
                .filter(route -> all.stream().noneMatch(old -> route.path().follows(old.path())));
        return new Routes(
                Stream.concat(all.stream(), distinct).toList(),
                all.isEmpty() ? further.judge : judge,
                (unreachable || further.unreachable) && all.isEmpty() && further.all.isEmpty());
    }

    /** Returns those that pass a test, such as staying in the basin. */
    public Routes keeping(Predicate<Route> test) {
        return new Routes(all.stream().filter(test).toList(), judge, unreachable);
    }

    /** Returns all, cheapest first: none if no guess relaxed to a minimum. */
    public List<Route> all() {
        return all;
    }

    public Optional<Route> cheapest() {
        return all.stream().findFirst();
    }

    /** Tells whether there is no route because the noise cannot take the system there. */
    public boolean isUnreachable() {
        return unreachable;
    }

    /** Returns the cheapest route and those that cost the same, such as its mirror image. */
    public List<Route> tied() {
        return tied(all);
    }

    private static List<Route> tied(List<Route> sorted) {
        return sorted.stream().filter(route -> isTied(route, sorted.get(0))).toList();
    }

    private static boolean isTied(Route route, Route best) {
        return route.action() - best.action() <= TIED * best.action() + route.error() + best.error();
    }

    /** Returns why the formula of Bouchet and Reygner does not apply to the tied routes, as a clause, if it does not. */
    public Optional<String> objection() {
        return objection;
    }

    /** Returns P in the mean time P exp(action / eps) as eps tends to 0, if there is no {@link #objection}. */
    public OptionalDouble prefactor() {
        return objection.isEmpty() ? fluxPrefactor() : OptionalDouble.empty();
    }

    /** Returns the same P from the flux of escaping paths, which needs no Hessian of U at the saddle. */
    public OptionalDouble fluxPrefactor() {
        double rate = tied().stream()
                .mapToDouble(route -> Math.exp(-route.logPrefactor()))
                .sum();
        return rate > 0 ? OptionalDouble.of(1 / rate) : OptionalDouble.empty();
    }

    /** Returns the natural logarithm of the mean time, from all routes with a flux prefactor, if the cheapest have one. */
    public OptionalDouble logTime(double eps) {
        NoiseLevel.require(eps);
        if (fluxPrefactor().isEmpty()) {
            return OptionalDouble.empty();
        }
        double least = all.get(0).action();
        double rate = 0;
        for (Route route : all) {
            double excess = isTied(route, all.get(0)) ? 0 : route.action() - least;
            rate += Double.isNaN(route.logPrefactor()) ? 0 : Math.exp(-excess / eps - route.logPrefactor());
        }
        return OptionalDouble.of(least / eps - Math.log(rate));
    }
}
