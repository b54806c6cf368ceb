package org.quasipot.solvers.ejm.guided;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.MeshSpace;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.Front;
import org.quasipot.core.march.LocalQuasipotential;
import org.quasipot.core.sde.Sde;
import org.quasipot.core.sde.internal.Blocks;

/**
 * What the flow tells about U behind a saddle. Following the flow is free, so all along the saddle's unstable manifold U
 * equals its value at the saddle and its gradient vanishes, unless a cheaper path arrives. The paths to a wide region
 * start from that valley's floor, and would all inherit an error made at the saddle, where U is not smooth. So each edge
 * that the manifold crosses gets an <em>anchor</em>: one more point through which U is interpolated.
 */
final class Plateaus {
    /** A value that is below a plateau by less than this many rises is in error; a lower one has a cheaper path. */
    static final double LARGEST_DEFICIT = 0.5;

    /** In cells: the manifold is followed from this far along the unstable direction. */
    private static final double FIRST_OFFSET = 0.05;

    /** In cells. Between steps this short, the manifold is straight to 1e-3 cells if it turns within ten. */
    private static final double LONGEST_STEP = 0.25;

    /** In cells: a step this short has arrived at the next attractor. */
    private static final double SHORTEST_STEP = 1e-5;

    /** For each node along a side of the mesh. It lets a manifold cross the domain 25 times, or be 100 times stiff. */
    private static final int MOST_STEPS = 100;

    /** In cells: the accuracy of an equilibrium's place, and of a crossing at a node. */
    private static final double ROUNDING = 1e-6;

    /** A manifold that crosses a mesh line at a smaller angle fixes no place on it. */
    private static final double GRAZING = 0.01;

    /** A branch that meets lower values within this many cells of the saddle leads back down the way that U came. */
    private static final double BESIDE_SADDLE = 3;

    private static final int NEWTON_STEPS = 4;

    /** The point, from 0 to 1 along an edge, where U has the given level and no slope. */
    record Anchor(double place, double level) {}

    /** The attractor at which a plateau ends. Paths can start afresh there, at the plateau's level. */
    private record Source(Vec2 at, double level, LocalQuasipotential rise) {}

    private final Front front;
    private final MeshSpace space;
    private final double[] drift = new double[6];

    /** The saddles that the front has reached, and the ends of their manifolds. */
    private final List<Vec2> equilibria = new ArrayList<>();

    private final Map<Integer, Anchor> anchors = new HashMap<>();
    private final Map<Integer, Double> levels = new HashMap<>();
    private final Map<Integer, Source> sources = new HashMap<>();

    /** The keys of {@link #levels}, for a quick look. */
    private final BitSet beside = new BitSet();

    Plateaus(Front front) {
        this.front = front;
        space = front.space();
    }

    /** Returns the anchor of the edge from a node up or to the right, if it has one. */
    @Nullable
    Anchor anchorOf(int start, boolean vertical) {
        return beside.get(start) ? anchors.get(2 * start + (vertical ? 1 : 0)) : null;
    }

    /** Returns a node's value, raised to the level of a plateau beside it if it is just below that. */
    double raise(int node, double value, double rise) {
        double level = beside.get(node) ? levels.getOrDefault(node, value) : value;
        return value < level && value > level - LARGEST_DEFICIT * rise ? level : value;
    }

    /** Offers {@code best} the path from the end of a plateau, if the site is beside one, and tells whether it took it. */
    boolean offerFromEnd(Site site, Arrival best) {
        Source source = beside.get(site.node) ? sources.get(site.node) : null;
        if (source == null) {
            return false;
        }
        Vec2 offset = new Vec2(space.columnOffset(site.x - source.at.x()), space.rowOffset(site.y - source.at.y()));
        Vec2 gradient = source.rise.gradient(offset);
        double before = best.value;
        double rise = source.rise.value(offset);
        // Where the noise all but vanishes at the attractor, its series is rounding, and may fall.
        if (rise >= 0) {
            best.keepCheaper(source.level + rise, gradient.x(), gradient.y());
        }
        return best.value < before;
    }

    /** Tells whether a plateau starts or ends within a cell of a point. */
    boolean hasEndAt(Vec2 point) {
        return equilibria.stream()
                .anyMatch(end ->
                        Math.hypot(space.columnOffset(end.x() - point.x()), space.rowOffset(end.y() - point.y())) < 1);
    }

    /** Starts the plateaus of a saddle, if the site is the node nearest to one. */
    void startAtSaddle(Site site, Arrival arrival) {
        Vec2 node = new Vec2(site.column, site.row);
        Vec2 step = site.local.stepToEquilibrium();
        Vec2 saddle = node.plus(step);
        for (int count = 0; count < NEWTON_STEPS && step.dot(step) < 4; count++) {
            front.sde().driftFirstOrder(saddle.x(), saddle.y(), drift);
            step = Blocks.jacobian(drift).inverse().times(Blocks.vector(drift, 0));
            saddle = saddle.minus(step);
        }
        Vec2 gap = saddle.minus(node);
        Mat2 jacobian = Blocks.jacobian(drift);
        if (!(Math.max(Math.abs(gap.x()), Math.abs(gap.y())) <= 0.5 + ROUNDING
                        && step.norm() < ROUNDING
                        && jacobian.determinant() < 0)
                || hasEndAt(saddle)) {
            return;
        }
        double level = arrival.value
                + site.counts.changeToEquilibrium(site.column, site.row, new Vec2(arrival.px, arrival.py), gap);
        // If the trapezoid rule takes off most of the value, the valley is far narrower than a cell.
        if (level > arrival.value / 2) {
            equilibria.add(saddle);
            double half = jacobian.trace() / 2;
            Vec2 unstable = Passage.eigenvector(jacobian, half + Math.sqrt(half * half - jacobian.determinant()));
            lay(branch(saddle, unstable.times(FIRST_OFFSET / unstable.norm()), level), level);
            lay(branch(saddle, unstable.times(-FIRST_OFFSET / unstable.norm()), level), level);
        }
    }

    /** Follows a branch of the manifold until it ends, leaves the state space, or meets a value below its level. */
    private List<Vec2> branch(Vec2 saddle, Vec2 offset, double level) {
        Vec2 at = saddle.plus(offset);
        List<Vec2> line = new ArrayList<>(List.of(saddle, at));
        while (line.size() < MOST_STEPS * Math.max(space.columns(), space.rows())) {
            int nearest = space.node((int) Math.round(at.x()), (int) Math.round(at.y()));
            if (nearest != MeshSpace.NONE && front.isAccepted(nearest) && front.value(nearest) < level) {
                return at.minus(saddle).norm() < BESIDE_SADDLE ? List.of() : line;
            }
            Vec2 next = front.sde().alongFlow(at, LONGEST_STEP);
            if (nearest == MeshSpace.NONE || !next.isFinite() || !space.allows(next.x(), next.y())) {
                return line;
            }
            if (next.minus(at).norm() < SHORTEST_STEP) {
                end(at, level);
                return line;
            }
            at = next;
            line.add(at);
        }
        return line;
    }

    /** Marks the 4 x 4 nodes around a plateau's end, and makes it their source if it is an attractor that noise leaves. */
    private void end(Vec2 at, double level) {
        equilibria.add(at);
        front.sde().driftFirstOrder(at.x(), at.y(), drift);
        Mat2 jacobian = Blocks.jacobian(drift);
        Vec2 step = jacobian.inverse().times(Blocks.vector(drift, 0));
        Vec2 centre = at.minus(step);
        double[] noise = new double[3];
        front.sde().covariance(centre.x(), centre.y(), noise);
        Mat2 spread = jacobian.solveLyapunov(Blocks.matrix(noise, 0));
        boolean isWell = jacobian.trace() < 0
                && jacobian.determinant() > 0
                && step.norm() < FIRST_OFFSET
                && Sde.isRegular(spread.xx(), spread.xy(), spread.yy());
        Source source = isWell ? new Source(centre, level, new LocalQuasipotential(front, centre)) : null;
        for (int k = 0; k < 16; k++) {
            int column = (int) Math.floor(at.x()) + k % 4 - 1;
            int row = (int) Math.floor(at.y()) + k / 4 - 1;
            int node = space.allowsSegment(at.x(), at.y(), column, row) ? space.node(column, row) : MeshSpace.NONE;
            mark(node, level);
            if (source != null && node != MeshSpace.NONE) {
                sources.putIfAbsent(node, source);
            }
        }
    }

    private void lay(List<Vec2> line, double level) {
        for (int k = 1; k < line.size(); k++) {
            Vec2 from = line.get(k - 1);
            Vec2 to = line.get(k);
            anchor(from, to, true, level);
            anchor(new Vec2(from.y(), from.x()), new Vec2(to.y(), to.x()), false, level);
        }
    }

    /** Anchors the edge, if any, at which a step's first coordinate is whole. */
    private void anchor(Vec2 from, Vec2 to, boolean vertical, double level) {
        Vec2 step = to.minus(from);
        int line = (int) Math.floor(Math.max(from.x(), to.x()));
        if (line <= Math.min(from.x(), to.x()) || Math.abs(step.x()) < GRAZING * Math.abs(step.y())) {
            return;
        }
        double across = from.y() + step.y() * (line - from.x()) / step.x();
        for (int cell = (int) Math.floor(across - ROUNDING); cell <= across + ROUNDING; cell++) {
            int start = vertical ? space.node(line, cell) : space.node(cell, line);
            int end = vertical ? space.node(line, cell + 1) : space.node(cell + 1, line);
            if (start != MeshSpace.NONE && end != MeshSpace.NONE) {
                mark(start, level);
                mark(end, level);
                anchors.putIfAbsent(
                        2 * start + (vertical ? 1 : 0), new Anchor(Math.max(0, Math.min(1, across - cell)), level));
            }
        }
    }

    private void mark(int node, double level) {
        if (node != MeshSpace.NONE) {
            beside.set(node);
            levels.putIfAbsent(node, level);
        }
    }
}
