package org.quasipot.core.march;

import org.quasipot.core.InvalidInputException;
import org.quasipot.core.Remedy;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshSpace;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.geometry.internal.Measures;
import org.quasipot.core.march.internal.Counts;
import org.quasipot.core.march.internal.SingularNoise;
import org.quasipot.core.sde.Sde;

/** Plants the 3 x 3 nodes around a stable equilibrium with the Taylor polynomial of U. */
final class PointSeed implements Seed {
    /** The distance in cells at which the drift is compared with its linearisation. */
    private static final int PROBE_CELLS = 2;

    /** A linearisation this far off at the probes means a basin that ends within about five cells. */
    private static final double TOO_NONLINEAR = 0.4;

    /** A Newton step longer than this many cells shows that the given point is no equilibrium. */
    static final double OFF_EQUILIBRIUM = 0.01;

    @Override
    public void plant(Front front) {
        Mesh mesh = front.mesh();
        Vec2 attractor = front.problem().attractor().at();
        requireStable(front.problem().sde(), mesh, attractor);
        Vec2 centre = mesh.toMeshUnits(attractor);
        Counts counts = Counts.of(front.problem().sde(), mesh);
        LocalQuasipotential local = new LocalQuasipotential(front.sde(), centre, counts);
        for (int k = 0; k < 9; k++) {
            int column = (int) Math.round(centre.x()) + k % 3 - 1;
            int row = (int) Math.round(centre.y()) + k / 3 - 1;
            int node = front.space().node(column, row);
            if (node != MeshSpace.NONE && front.isOpen(node)) {
                Vec2 offset = new Vec2(counts.columnWith(Counts.LEAST, column), counts.rowWith(Counts.LEAST, row))
                        .minus(centre);
                Vec2 gradient = local.gradient(offset);
                front.plant(node, local.value(offset), gradient.x(), gradient.y());
            }
        }
        if (front.acceptedCount() == 0) {
            throw new InvalidInputException("no node lies within a cell of the attractor at " + attractor
                    + ", on its side of the walls and where the model is defined. " + Remedy.FINER_MESH.advice());
        }
        if (nonlinearity(front.problem().sde(), mesh, attractor) > TOO_NONLINEAR) {
            front.report(MarchNotice.COARSE_SEED.note("attractor at " + attractor));
        }
    }

    private static void requireStable(Sde sde, Mesh mesh, Vec2 attractor) {
        Mat2 jacobian = sde.jacobianAt(attractor);
        if (!(jacobian.trace() < 0 && jacobian.determinant() > 0)) {
            throw new InvalidInputException(
                    "the point " + attractor + " is not linearly stable, so no march can start there");
        }
        if (!(Measures.cells(jacobian.inverse().times(sde.driftAt(attractor)), mesh) < OFF_EQUILIBRIUM)) {
            throw new InvalidInputException(
                    "the point " + attractor + " is not an equilibrium: the drift there is " + sde.driftAt(attractor));
        }
        Mat2 spread = jacobian.solveLyapunov(sde.covarianceAt(attractor));
        boolean carried = (sde.singularNoise() || sde.reactions().isPresent())
                && Sde.isRegular(spread.xx(), spread.xy(), spread.yy());
        if (!carried && SingularNoise.isAt(sde, attractor)) {
            throw new InvalidInputException(SingularNoise.onStart(sde, mesh.domain(), attractor));
        }
    }

    /** Returns how far a Newton step with the attractor's Jacobian misses the attractor, relative to its length. */
    private static double nonlinearity(Sde sde, Mesh mesh, Vec2 attractor) {
        Mat2 inverse = sde.jacobianAt(attractor).inverse();
        double worst = 0;
        for (int k = 0; k < 8; k++) {
            double angle = k * Math.PI / 4;
            Vec2 offset = new Vec2(Math.cos(angle) * mesh.hx(), Math.sin(angle) * mesh.hy()).times(PROBE_CELLS);
            double miss = Measures.cells(
                    inverse.times(sde.driftAt(attractor.plus(offset))).minus(offset), mesh);
            worst = miss > worst ? miss : worst;
        }
        return worst / PROBE_CELLS;
    }
}
