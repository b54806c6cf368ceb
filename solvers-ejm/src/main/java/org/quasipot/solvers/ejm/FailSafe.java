package org.quasipot.solvers.ejm;

import org.quasipot.core.InvalidInputException;
import org.quasipot.core.march.Finisher;
import org.quasipot.core.march.Front;
import org.quasipot.core.march.Offers;

/**
 * The fail-safe, section 4.4 of the paper. A few values from one-point updates would spoil second order, so a node that
 * is about to be accepted with one is offered the edges of ever larger diamonds around it, until a triangle update is
 * taken. It counts {@code fail_safe_calls}, and as {@code fail_safe_misses} those that found none.
 *
 * @param reach the radius of the largest diamond, in cells; where cells are thin in the noise's metric, their long
 *     side counts
 */
public record FailSafe(int reach) implements Finisher {
    /** The paper's reach. */
    public static final int DEFAULT_REACH = 20;

    private static final int LARGEST_REACH = 1000;

    public FailSafe {
        if (reach < 1 || reach > LARGEST_REACH) {
            throw new InvalidInputException(
                    "the fail-safe's reach must be from 1 to " + LARGEST_REACH + " cells, not " + reach);
        }
    }

    public FailSafe() {
        this(DEFAULT_REACH);
    }

    @Override
    public Step start(Front front, Offers offers) {
        return new DiamondSearch(front, offers, reach);
    }
}
