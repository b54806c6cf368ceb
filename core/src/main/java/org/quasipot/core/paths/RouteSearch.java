package org.quasipot.core.paths;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.quasipot.core.internal.Vectors;

/** Collects the distinct minima to which guesses lead. A guess that stalls is tried again in other ways. */
final class RouteSearch {
    /** The noise that is added at first: little, so that a good guess keeps its course; or, after a failure, much. */
    private static final double GENTLE = 1e-2;

    private static final double STRONG = 1;

    /** A path that is stationary but no minimum is pushed aside by this share of its extent. */
    private static final double PUSH = 0.05;

    /** A path without its loops replaces one that is dearer by this share, the error of the coarse grid. */
    private static final double CHEAPER = 1e-3;

    /** A stalled path lies this many times above the cheapest by more than any stall explains. */
    private static final double FAR_ABOVE = 1.1;

    /** After this many guesses that stall, or minima that do not refine, the fault lies with the model. */
    private static final int MOST_FAILURES = 4;

    private final Setting setting;
    private final Descent descent;
    private final List<Minimum> rough = new ArrayList<>();
    private boolean unreachable;
    private int failures;

    RouteSearch(Setting setting, double regularity) {
        this.setting = setting;
        descent = new Descent(setting, regularity);
    }

    /** Adds the minima on coarse grids to which a guess leads. */
    void add(Guess guess, Goal goal) {
        List<Minimum> minima = minima(guess, goal);
        failures += minima.stream().allMatch(Minimum::stalledAtKink) ? 1 : 0;
        for (Minimum minimum : minima) {
            if (descent.needsAddedNoise(minimum)) {
                unreachable = true;
            } else {
                rough.add(minimum);
            }
        }
    }

    /** Returns the least action so far, or NaN. */
    double roughAction() {
        return rough.stream().mapToDouble(Minimum::action).min().orElse(Double.NaN);
    }

    /** Refines the distinct minima. One that has stalled far above another is not worth the work. */
    Routes refined(Function<List<Route>, Optional<String>> judge) {
        List<Polygon> done = new ArrayList<>();
        int tried = 0;
        List<Route> routes = new ArrayList<>();
        rough.sort(Comparator.comparingDouble(Minimum::action));
        for (Minimum minimum : rough) {
            boolean hopeless =
                    minimum.stalledAtKink() && !routes.isEmpty() && minimum.action() > FAR_ABOVE * roughAction();
            if (!hopeless
                    && tried - done.size() < MOST_FAILURES
                    && done.stream().noneMatch(old -> minimum.path().follows(old))) {
                tried++;
                new Refinement(setting, descent).of(minimum).ifPresent(route -> {
                    done.add(minimum.path());
                    if (routes.stream().noneMatch(old -> route.path().follows(old.path()))) {
                        routes.add(route);
                    }
                });
            }
        }
        return new Routes(routes, judge, unreachable && rough.isEmpty());
    }

    private List<Minimum> minima(Guess guess, Goal goal) {
        Polygon start = guess.polygon(setting, goal).orElse(null);
        if (start == null || failures >= MOST_FAILURES) {
            return List.of();
        }
        Minimum first = descent.from(start, goal, GENTLE);
        List<Minimum> found = new ArrayList<>(List.of(first));
        if (Double.isFinite(first.action()) && !first.isConverged() && Double.isInfinite(first.shortfall())) {
            found.add(descent.from(pushed(first.path(), 1), goal, GENTLE));
            found.add(descent.from(pushed(first.path(), -1), goal, GENTLE));
        }
        if (found.stream().noneMatch(Minimum::isConverged) && rough.isEmpty()) {
            found.add(descent.from(start, goal, STRONG));
        }
        return found.stream()
                .filter(minimum -> Double.isFinite(minimum.action()))
                .map(this::withoutLoops)
                .filter(Minimum::isConverged)
                .toList();
    }

    private Minimum withoutLoops(Minimum minimum) {
        return Loops.cut(setting, minimum)
                .map(piece -> descent.from(piece, minimum.goal(), GENTLE))
                .filter(shorter -> shorter.isConverged()
                        && (!minimum.isConverged() || shorter.action() < (1 - CHEAPER) * minimum.action()))
                .map(this::withoutLoops)
                .orElse(minimum);
    }

    /** Bends a path in a direction that no symmetry of a model is likely to keep. */
    private Polygon pushed(Polygon path, double sign) {
        double[] direction = IntStream.range(0, setting.n)
                .mapToDouble(i -> Math.sin(1 + 2.0 * i * i))
                .toArray();
        double size = sign * PUSH * path.extent(setting.attractor.at) / Math.sqrt(Vectors.dot(direction, direction));
        double[] rise = path.rise();
        double[][] corners = new double[rise.length][];
        for (int k = 0; k < corners.length; k++) {
            double t = rise[k] / rise[path.segments()];
            corners[k] = setting.shifted(path.corner(k), Dense.scaled(4 * t * (1 - t) * size, direction));
        }
        return path.moved(corners, new double[path.segments()][setting.n]);
    }
}
