package org.quasipot.core.simulation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.geometry.StateSpace;

/** Follows which region one path was last in. It counts the transitions and all the time spent waiting. */
final class Stopwatch {
    private final StateSpace space;
    private final Target a;
    private final @Nullable Target b;
    private final ToDoubleFunction<double[]> toA;
    private final ToDoubleFunction<double[]> toB;
    private final boolean restarts;

    /** The centre of the image of A that the path was last in, unwrapped. Empty if slips do not count. */
    private final double[] home;

    private final Map<List<Integer>, Double> windings = new HashMap<>();

    /** Null until the path first enters A. */
    private double @Nullable [] firstEntry;

    private boolean waiting;
    private long passages;
    private long waitingTicks;

    /** With {@code restarts}, a path that ends a transition is put back to where it first was in A. */
    Stopwatch(StateSpace space, Target a, @Nullable Target b, List<Double> slipsFrom, boolean restarts) {
        this.space = space;
        this.a = a;
        this.b = b;
        this.restarts = restarts;
        toA = a.clearance();
        toB = b == null ? x -> Double.POSITIVE_INFINITY : b.clearance();
        home = slipsFrom.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** Looks whether the walker has got where it was waiting to, and returns its relative distance from there. */
    double observe(Walker walker) {
        double[] x = walker.state();
        if (!waiting) {
            double clearance = toA.applyAsDouble(x);
            if (clearance == 0 && a.contains(x)) {
                beginWait(walker);
            }
            return clearance;
        }
        double clearance = toB.applyAsDouble(x);
        boolean arrived = clearance == 0 && b != null && b.contains(x);
        double periods = home.length == 0 ? 0 : periodsFromHome(walker);
        if (periods > 0.5) {
            clearance = Math.min(clearance, Math.min(toA.applyAsDouble(x), 1 - periods));
            arrived |= periods >= 1 || (clearance == 0 && a.contains(x));
        }
        if (arrived) {
            endWait(walker);
        }
        return clearance;
    }

    private double periodsFromHome(Walker walker) {
        double most = 0;
        for (int i = 0; i < home.length; i++) {
            most = space.isPeriodic(i)
                    ? Math.max(most, Math.abs(walker.unwrapped(i) - home[i]) / space.width(i))
                    : most;
        }
        return most;
    }

    private int periodsGained(Walker walker, int axis) {
        return space.isPeriodic(axis) ? (int) Math.rint((walker.unwrapped(axis) - home[axis]) / space.width(axis)) : 0;
    }

    private void beginWait(Walker walker) {
        if (b != null && b.contains(walker.state())) {
            throw Target.overlap(walker.state());
        }
        firstEntry = firstEntry == null ? walker.state().clone() : firstEntry;
        Arrays.setAll(home, i -> home[i] + periodsGained(walker, i) * space.width(i));
        waiting = true;
    }

    private void endWait(Walker walker) {
        passages++;
        if (home.length > 0) {
            windings.merge(
                    IntStream.range(0, home.length)
                            .mapToObj(i -> periodsGained(walker, i))
                            .toList(),
                    1.0,
                    Double::sum);
        }
        waiting = false;
        if (restarts && firstEntry != null) {
            walker.startAt(firstEntry);
        }
        if (a.contains(walker.state())) {
            beginWait(walker);
        }
    }

    /** Adds time that was spent waiting. */
    void addWaiting(long ticks) {
        waitingTicks += ticks;
    }

    boolean isWaiting() {
        return waiting;
    }

    long passages() {
        return passages;
    }

    /** Returns the number of transitions with each winding, if slips count. */
    Map<List<Integer>, Double> windings() {
        return windings;
    }

    /** Returns the time for which the path was last in A, the unfinished wait at its end included. */
    long waitingTicks() {
        return waitingTicks;
    }
}
