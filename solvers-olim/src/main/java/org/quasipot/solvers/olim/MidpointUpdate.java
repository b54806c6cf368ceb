package org.quasipot.solvers.olim;

import org.quasipot.core.march.Front;
import org.quasipot.core.march.Update;

/**
 * The update of OLIM-midpoint: a straight path, its action by the midpoint rule, and U interpolated linearly between
 * two bases. The gradient is the derivative of that action with respect to the path's end. Both are first-order
 * accurate.
 */
public final class MidpointUpdate implements Update {
    @Override
    public Kernel start(Front front) {
        return new MidpointKernel(front);
    }

    @Override
    public boolean needsTriangles() {
        return true;
    }
}
