package org.quasipot.core.march;

import java.util.List;
import java.util.function.IntPredicate;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.Vec2;

/** Decides when a march ends. */
@FunctionalInterface
public interface StopRule {
    /** Returns the test that is put to each newly accepted node: true makes that node the last. */
    IntPredicate start(Front front);

    /** Marches over the whole domain. */
    static StopRule never() {
        return front -> node -> false;
    }

    /** Stops when the front first touches the domain's edge. */
    static StopRule boundary() {
        return front -> node -> front.hasTouchedBoundary();
    }

    /** Stops at the first node whose value reaches a positive level. */
    static StopRule level(double level) {
        if (!(level > 0)) {
            throw new InvalidInputException("the level at which to stop must be positive, not " + level);
        }
        return front -> node -> front.value(node) >= level;
    }

    /** Stops when the front reaches the first of these saddles. */
    static StopRule saddle(List<Vec2> saddles) {
        List<Vec2> targets = List.copyOf(saddles);
        return front -> new SaddleWatch(front, targets);
    }
}
