package org.quasipot.core.internal;

import java.util.function.DoublePredicate;

/** Finds where a condition stops holding. */
public final class Bisection {
    /** Brings any interval down to 1e-30 of its length, which ends the search near zero, where doubles are dense. */
    private static final int MOST_HALVINGS = 100;

    private Bisection() {}

    /** Returns the last point at which a condition holds, on the way from one where it does to one where it does not. */
    public static double boundary(DoublePredicate condition, double holds, double fails) {
        double inside = holds;
        double outside = fails;
        for (int k = 0; k < MOST_HALVINGS; k++) {
            double middle = inside + (outside - inside) / 2;
            if (middle == inside || middle == outside) {
                break;
            } else if (condition.test(middle)) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return inside;
    }
}
