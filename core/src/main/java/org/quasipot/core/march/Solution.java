package org.quasipot.core.march;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.quasipot.core.dynamics.PointAttractor;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.geometry.MeshSpace;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.geometry.internal.Measures;
import org.quasipot.core.march.internal.Counts;
import org.quasipot.core.notice.Notice;

/** The quasipotential and its gradient at the nodes that a march accepted, in the model's units. Immutable. */
public final class Solution {
    private final Problem problem;
    private final Mesh mesh;
    private final MeshSpace space;
    private final Interpolant interpolant;

    /** Value and slopes per cell of each node, as {@link Front} lays them out. */
    private final double[] jets;

    private final int accepted;
    private final double boundaryLevel;
    private final Map<String, Long> counts;
    private final List<Notice> notices;

    Solution(
            Problem problem,
            MeshSpace space,
            double[] jets,
            int accepted,
            double boundaryLevel,
            Map<String, Long> counts,
            List<Notice> notices) {
        this.problem = problem;
        this.mesh = problem.mesh();
        this.space = space;
        this.interpolant = new Interpolant(space, Counts.of(problem.sde(), mesh), jets);
        this.jets = jets;
        this.accepted = accepted;
        this.boundaryLevel = boundaryLevel;
        this.counts = Collections.unmodifiableMap(counts);
        this.notices = List.copyOf(notices);
    }

    public Problem problem() {
        return problem;
    }

    public Mesh mesh() {
        return mesh;
    }

    /** Returns the nodes as they lie among walls and periodic axes. */
    public MeshSpace space() {
        return space;
    }

    /** Returns U: NaN at nodes that were not accepted. On a periodic axis, both edges of the mesh hold the seam. */
    public MeshField u() {
        return new MeshField(mesh, node -> jets[3 * node]);
    }

    /** Returns dU/dx. */
    public MeshField ux() {
        double hx = mesh.hx();
        return new MeshField(mesh, node -> jets[3 * node + 1] / hx);
    }

    /** Returns dU/dy. */
    public MeshField uy() {
        double hy = mesh.hy();
        return new MeshField(mesh, node -> jets[3 * node + 2] / hy);
    }

    /**
     * Returns U at any point, by bicubic Hermite interpolation: NaN outside the domain, behind a wall and where the nearest node has no
     * value. In a cell that a kink of U crosses, the error is of the order of the cell's size.
     */
    public double valueAt(Vec2 point) {
        return Math.max(0, interpolant.at(point).value());
    }

    /** Returns the gradient of the surface that {@link #valueAt} gives: not finite where that is NaN. */
    public Vec2 gradientAt(Vec2 point) {
        Interpolant.Jet jet = interpolant.at(point);
        return new Vec2(jet.slopeX() / mesh.hx(), jet.slopeY() / mesh.hy());
    }

    /** Returns the drift at a point, split into its downhill and rotational parts: not finite where U is NaN. */
    public DriftSplit driftSplitAt(Vec2 point) {
        return DriftSplit.of(problem.sde(), point, gradientAt(point));
    }

    /** Returns the number of nodes that have a value. */
    public int accepted() {
        return accepted;
    }

    /**
     * Returns U where the front first touched the domain's edge, if it did; a wall or a seam is no edge. Above this level a cheaper path may run
     * outside the domain, so values are upper bounds.
     */
    public OptionalDouble boundaryLevel() {
        return Double.isFinite(boundaryLevel) ? OptionalDouble.of(boundaryLevel) : OptionalDouble.empty();
    }

    /** Returns the tallies of work that the solver's parts kept, such as {@code triangle_updates}. */
    public Map<String, Long> counts() {
        return counts;
    }

    /** Returns the reasons, if any, to doubt the values, each with what to change. */
    public List<String> warnings() {
        return Notice.warningsOf(notices);
    }

    /** Returns all that the march had to say. The built-in causes are those of {@link MarchNotice}. */
    public List<Notice> notices() {
        return notices;
    }

    /**
     * Returns U at an equilibrium, or nothing if the march did not come within a cell of it, or if the valley of U is too narrow for the nodes to tell. U is rarely smooth at a
     * saddle, but its gradient vanishes there, so the trapezoid rule from the nearest node is accurate where
     * interpolation is not.
     */
    public OptionalDouble valueAtEquilibrium(Vec2 equilibrium) {
        if (problem.attractor() instanceof PointAttractor start && isAt(start.at(), equilibrium)) {
            return OptionalDouble.of(0);
        }
        double value = PointSeed.isPinned(problem.sde(), mesh, equilibrium)
                ? valueAt(equilibrium)
                : interpolant.atStationaryPoint(space.space().wrap(equilibrium));
        return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    private boolean isAt(Vec2 attractor, Vec2 point) {
        return Measures.cells(space.space().displacement(attractor, point), mesh) < PointSeed.OFF_EQUILIBRIUM;
    }
}
