package org.quasipot.solvers.asr;

import java.util.List;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.Front;
import org.quasipot.core.march.Neighborhood;
import org.quasipot.core.march.Offers;
import org.quasipot.core.sde.Sde;

/**
 * Mirebeau's stencils, Algorithm 2 of Paskal and Cameron: each node's four nearest neighbours, refined until
 * consecutive directions are acute for the norm F(v) = |b| |v| - alpha b . v. A node is updated from each vertex and
 * each side of its own stencil.
 *
 * <p>Stencils are not stored and inverted in advance. A node builds its own when the front comes next to it, and then
 * waits for the vertices that are not yet accepted, so only the nodes along the front take up memory.
 *
 * @param alpha from 0 up to but excluding 1: the nearer to 1, the further a stencil reaches upstream
 */
public record AcuteNeighborhood(double alpha) implements Neighborhood {
    /** The paper's value. */
    public static final double USUAL_ALPHA = 0.9999;

    public AcuteNeighborhood {
        if (!(alpha >= 0 && alpha < 1)) {
            throw new InvalidInputException("alpha must be at least 0 and below 1, such as 0.9999, not " + alpha);
        }
    }

    public AcuteNeighborhood() {
        this(USUAL_ALPHA);
    }

    /** Returns the vertices of a node's stencil in anticlockwise order, as offsets from the node in cells. */
    public List<Vec2> stencil(Sde sde, Mesh mesh, int node) {
        AcuteStencil stencil = new AcuteStencil(sde, mesh, alpha);
        stencil.build(node);
        return stencil.offsets();
    }

    @Override
    public Search start(Front front, Offers offers) {
        return new AcuteSearch(front, offers, alpha);
    }

    @Override
    public int bytesPerNode() {
        return Integer.BYTES + 1;
    }
}
