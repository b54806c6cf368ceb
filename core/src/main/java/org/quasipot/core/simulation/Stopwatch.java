package org.quasipot.core.simulation;

import org.jspecify.annotations.Nullable;
import org.quasipot.core.geometry.Vec2;

/** Follows which region one path was last in. It counts the passages from A to B and all the time spent waiting. */
final class Stopwatch {
    private final Target a;
    private final Target b;
    private final boolean restarts;

    /** Null until the path first enters A. */
    private @Nullable Vec2 firstEntry;

    private Target awaited;
    private long passages;
    private long waitingTicks;

    /** With {@code restarts}, a path that reaches B is put back to where it first was in A. */
    Stopwatch(Target a, Target b, boolean restarts) {
        this.a = a;
        this.b = b;
        this.restarts = restarts;
        awaited = a;
    }

    /** Tells whether the next step from a node of the table of steps could end the wait. */
    boolean isClose(int node) {
        return awaited.isNear(node);
    }

    void add(long ticks) {
        waitingTicks += awaited == b ? ticks : 0;
    }

    /** Looks whether the walker has entered the region it was waiting for. */
    void check(Walker walker) {
        if (!awaited.contains(walker.x(), walker.y())) {
            return;
        }
        if (awaited == a) {
            firstEntry = firstEntry == null ? new Vec2(walker.x(), walker.y()) : firstEntry;
            awaited = b;
            return;
        }
        passages++;
        if (restarts && firstEntry != null) {
            walker.startAt(firstEntry);
        } else {
            awaited = a;
        }
    }

    long passages() {
        return passages;
    }

    /** Returns the time for which the path was last in A, the unfinished wait at its end included. */
    long waitingTicks() {
        return waitingTicks;
    }
}
