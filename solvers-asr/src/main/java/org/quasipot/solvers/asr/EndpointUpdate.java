package org.quasipot.solvers.asr;

import org.quasipot.core.march.Front;
import org.quasipot.core.march.Update;

/**
 * The update of FM-ASR: a straight path, its action with the drift and the noise frozen at its end, and U interpolated
 * linearly between two bases. The minimum has a closed form. U and its gradient are first-order accurate, with errors
 * in proportion to the length of the path, so this update suits small stencils.
 */
public final class EndpointUpdate implements Update {
    @Override
    public Kernel start(Front front) {
        return new EndpointKernel(front);
    }

    @Override
    public boolean needsTriangles() {
        return true;
    }
}
