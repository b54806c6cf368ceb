package org.quasipot.core.march;

import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshSpace;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.geometry.internal.Measures;
import org.quasipot.core.march.internal.Counts;
import org.quasipot.core.march.internal.SingularNoise;
import org.quasipot.core.notice.Remedy;
import org.quasipot.core.sde.Sde;
import org.quasipot.core.sde.internal.Blocks;

/**
 * Plants the 3 x 3 nodes around a stable equilibrium with the Taylor polynomial of U. Around a state that is held against a
 * wall or a jump of the drift, U rises linearly, and the nodes get the cost of running against the flow.
 */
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
        Sde sde = front.problem().sde();
        Vec2 centre = mesh.toMeshUnits(attractor);
        if (isPinned(sde, mesh, attractor)) {
            requireHeld(sde, mesh, attractor);
            Function<Vec2, Vec2> slope = z -> reversedDrift(front.sde(), centre.plus(z));
            plant(front, centre, z -> Math.max(0, slope.apply(z.times(0.5)).dot(z)), slope);
            return;
        }
        requireStable(sde, mesh, attractor);
        LocalQuasipotential local = new LocalQuasipotential(front, centre);
        plant(front, centre, local::value, local::gradient);
        if (nonlinearity(sde, mesh, attractor) > TOO_NONLINEAR) {
            front.report(MarchNotice.COARSE_SEED.note("attractor at " + attractor));
        }
    }

    /** Plants U and its gradient, which are given as functions of the offset from the centre. */
    private static void plant(Front front, Vec2 centre, ToDoubleFunction<Vec2> value, Function<Vec2, Vec2> slope) {
        Counts counts = Counts.of(front.problem().sde(), front.mesh());
        for (int k = 0; k < 9; k++) {
            int column = (int) Math.round(centre.x()) + k % 3 - 1;
            int row = (int) Math.round(centre.y()) + k / 3 - 1;
            int node = front.space().node(column, row);
            if (node != MeshSpace.NONE && front.isOpen(node)) {
                Vec2 offset = new Vec2(counts.columnWith(Counts.LEAST, column), counts.rowWith(Counts.LEAST, row))
                        .minus(centre);
                Vec2 gradient = slope.apply(offset);
                front.plant(node, value.applyAsDouble(offset), gradient.x(), gradient.y());
            }
        }
        if (front.acceptedCount() == 0) {
            throw new InvalidInputException("no node lies within a cell of the attractor at "
                    + front.problem().attractor().at() + ", on its side of the walls and where the model is defined. "
                    + Remedy.FINER_MESH.advice());
        }
    }

    /** Tells whether a point of rest is no zero of the drift, but may be held by a wall or a jump of the drift. */
    static boolean isPinned(Sde sde, Mesh mesh, Vec2 point) {
        boolean onCurve = Stream.concat(sde.boundary().walls().stream(), sde.switches().stream())
                .anyMatch(curve -> {
                    double[] gradient = new double[2];
                    double gap = Math.abs(curve.gradient(point.toArray(), gradient));
                    return gap <= OFF_EQUILIBRIUM * Math.hypot(gradient[0] * mesh.hx(), gradient[1] * mesh.hy());
                });
        return onCurve && !isZeroOfDrift(sde, mesh, point);
    }

    private static boolean isZeroOfDrift(Sde sde, Mesh mesh, Vec2 point) {
        Vec2 drift = sde.driftAt(point);
        return drift.norm() == 0
                || Measures.cells(sde.jacobianAt(point).inverse().times(drift), mesh) < OFF_EQUILIBRIUM;
    }

    /** Returns -2 A^-1 b, the momentum of the path that runs against the flow. */
    private static Vec2 reversedDrift(MeshSde sde, Vec2 at) {
        double[] b = new double[2];
        double[] a = new double[3];
        sde.drift(at.x(), at.y(), b);
        sde.covariance(at.x(), at.y(), a);
        return Blocks.matrix(a, 0).inverse().times(Vec2.of(b)).times(-2);
    }

    private static void requireHeld(Sde sde, Mesh mesh, Vec2 attractor) {
        if (sde.reactions().isPresent() || SingularNoise.isAt(sde, attractor)) {
            throw new InvalidInputException(
                    "the state at " + attractor + " is held against a wall or a jump of the drift."
                            + " A march can start from such a state only for a diffusion with noise in every direction");
        }
        if (PhasePortrait.of(sde, mesh.domain()).attractors().stream()
                .noneMatch(known -> Measures.cells(sde.space(mesh.domain()).displacement(known.at(), attractor), mesh)
                        < OFF_EQUILIBRIUM)) {
            throw new InvalidInputException("the point " + attractor + " is no attractor, so no march can start there");
        }
    }

    private static void requireStable(Sde sde, Mesh mesh, Vec2 attractor) {
        Mat2 jacobian = sde.jacobianAt(attractor);
        if (!(jacobian.trace() < 0 && jacobian.determinant() > 0)) {
            throw new InvalidInputException(
                    "the point " + attractor + " is not linearly stable, so no march can start there");
        }
        if (!isZeroOfDrift(sde, mesh, attractor)) {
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
