package org.quasipot.solvers.asr;

import java.util.ArrayList;
import java.util.List;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.Front;
import org.quasipot.core.march.MeshSde;
import org.quasipot.core.march.Neighborhood;
import org.quasipot.core.march.Offers;
import org.quasipot.core.sde.Sde;

/**
 * Mirebeau's stencils, Algorithm 2 of Paskal and Cameron: each node's four nearest neighbours, refined until
 * consecutive directions are acute for the norm F(v) = |b| |v| - alpha b . v. A node is updated from each vertex and
 * each side of its own stencil.
 *
 * <p>Two things differ from the paper. Stencils are not stored and inverted: a sector is refined only once the front
 * reaches one of its two vertices, since a sector with both above the node lies uphill. And refinement stops at steps
 * along which the drift changes much; near an equilibrium, where |b| vanishes, those would carry a low value far and
 * for free.
 *
 * @param alpha from 0 up to but excluding 1: the nearer to 1, the further a stencil reaches upstream
 */
public record AcuteNeighborhood(double alpha) implements Neighborhood {
    /** The paper's value. */
    public static final double DEFAULT_ALPHA = 0.9999;

    public AcuteNeighborhood {
        if (!(alpha >= 0 && alpha < 1)) {
            throw new InvalidInputException("alpha must be at least 0 and below 1, such as 0.9999, not " + alpha);
        }
    }

    public AcuteNeighborhood() {
        this(DEFAULT_ALPHA);
    }

    /** Returns the vertices of a node's stencil in anticlockwise order, as offsets from the node in cells. */
    public List<Vec2> stencil(Sde sde, Mesh mesh, int node) {
        Refinement refinement = new Refinement(new MeshSde(sde, mesh), mesh, alpha);
        refinement.moveTo(mesh.column(node), mesh.row(node));
        List<Vec2> offsets = new ArrayList<>();
        collect(refinement, 1, 0, 0, 1, offsets);
        collect(refinement, 0, 1, -1, 0, offsets);
        collect(refinement, -1, 0, 0, -1, offsets);
        collect(refinement, 0, -1, 1, 0, offsets);
        return List.copyOf(offsets);
    }

    /** Adds the vertices of the sector from step u up to but excluding step v. */
    private static void collect(Refinement refinement, int ux, int uy, int vx, int vy, List<Vec2> offsets) {
        if (refinement.splits(ux, uy, vx, vy)) {
            collect(refinement, ux, uy, ux + vx, uy + vy, offsets);
            collect(refinement, ux + vx, uy + vy, vx, vy, offsets);
        } else {
            offsets.add(new Vec2(-ux, -uy));
        }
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
