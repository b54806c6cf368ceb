package org.quasipot.solvers.ejm;

import org.quasipot.core.march.Front;
import org.quasipot.core.march.Update;

/**
 * The jet update, section 4.2 of the paper. It minimises the action over cubic paths by Newton's method, with U
 * interpolated along the base by a Hermite cubic, and takes the gradient from the direction in which the path arrives.
 * Its local error is fourth order in the cell size. It counts {@code newton_solves} and {@code newton_steps}.
 *
 * @param screening whether cheap estimates skip the updates that cannot succeed; this saves time and leaves the errors
 *     as they are
 */
public record JetUpdate(boolean screening) implements Update {
    /** Creates the update with screening. */
    public JetUpdate() {
        this(true);
    }

    @Override
    public Kernel start(Front front) {
        return new JetKernel(front, screening);
    }

    @Override
    public boolean needsTriangles() {
        return true;
    }
}
