package org.quasipot.core.march;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.dynamics.Cycle;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshSpace;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.geometry.internal.Measures;
import org.quasipot.core.march.TubeQuasipotential.Jet;
import org.quasipot.core.sde.Sde;

/** Plants a thin tube of nodes around a stable cycle with the {@linkplain TubeQuasipotential series} for U. */
final class CycleSeed implements Seed {
    /** In cells. It exceeds a cell's diagonal, so every cell that the cycle passes through has four planted corners. */
    private static final double RADIUS = 1.5;

    /** If the series fails at more than this share of the tube, the mesh does not resolve the cycle. */
    private static final double MOST_UNTRUSTED = 0.02;

    /** The drift is parallel to a true cycle's chords to far better than this angle. */
    private static final double OFF_ORBIT = 0.01;

    /** In cells. A cycle that winds closes on itself only up to rounding, which must not lose the nodes abreast. */
    private static final double ROUNDING = 1e-9;

    private final Cycle cycle;

    CycleSeed(Cycle cycle) {
        this.cycle = cycle;
    }

    @Override
    public void plant(Front front) {
        requireSuitable(front.problem().sde(), front.space().space(), front.mesh());
        Map<Integer, Jet> tube = tube(front);
        int untrusted = 0;
        for (Map.Entry<Integer, Jet> entry : tube.entrySet()) {
            Jet jet = entry.getValue();
            front.plant(
                    entry.getKey(),
                    jet.value(),
                    jet.gradient().x(),
                    jet.gradient().y());
            untrusted += jet.trusted() ? 0 : 1;
        }
        if (untrusted > MOST_UNTRUSTED * tube.size()) {
            front.report(MarchNotice.COARSE_SEED.note(cycle.toString()));
        }
    }

    /** Gives each node near the cycle the series from its foot point; of several feet, the one with the least value. */
    private Map<Integer, Jet> tube(Front front) {
        List<CycleStation> stations = CycleStation.along(cycle, front.sde(), front.space());
        TubeQuasipotential series = new TubeQuasipotential(stations);
        if (!series.isFinite()) {
            throw new InvalidInputException("the noise acts only along the " + cycle + ", so the state cannot leave it."
                    + " Give each variable noise of its own");
        }
        Map<Integer, Jet> tube = new TreeMap<>();
        double reach = RADIUS + 1;
        for (int k = 0; k + 1 < stations.size(); k++) {
            Vec2 at = stations.get(k).at();
            for (int row = (int) Math.ceil(at.y() - reach); row <= at.y() + reach; row++) {
                for (int column = (int) Math.ceil(at.x() - reach); column <= at.x() + reach; column++) {
                    double past = stations.get(k).lead(column, row);
                    double ahead = -stations.get(k + 1).lead(column, row);
                    int node = front.space().node(column, row);
                    if (past >= -ROUNDING && ahead > 0 && node != MeshSpace.NONE && front.isOpen(node)) {
                        Jet jet = series.at(new Vec2(column, row), k, past / (past + ahead));
                        if (jet.distance() <= RADIUS) {
                            tube.merge(node, jet, (a, b) -> a.value() <= b.value() ? a : b);
                        }
                    }
                }
            }
        }
        return tube;
    }

    private void requireSuitable(Sde sde, StateSpace space, Mesh mesh) {
        if (!cycle.isStable()) {
            throw new InvalidInputException("the " + cycle + " is no attractor, so no march can start there");
        }
        List<Vec2> points = cycle.points();
        double misalignment = 0;
        for (int k = 0; k + 1 < points.size(); k++) {
            Vec2 point = points.get(k);
            if (!mesh.domain().contains(space.wrap(point))) {
                throw new InvalidInputException(
                        "the " + cycle + " leaves the domain at " + point + ". Widen the domain");
            }
            Mat2 a = sde.covarianceAt(point);
            if (!sde.singularNoise() && !Sde.isRegular(a.xx(), a.xy(), a.yy())) {
                throw new InvalidInputException("the noise covariance is singular or not positive definite at " + point
                        + " on the attracting cycle, though not everywhere. Give each variable some noise of its own");
            }
            Vec2 chord = Measures.inCells(space.displacement(point, points.get(k + 1)), mesh);
            Vec2 drift = Measures.inCells(sde.driftAt(point).plus(sde.driftAt(points.get(k + 1))), mesh);
            misalignment += Math.abs(Math.atan2(chord.cross(drift), chord.dot(drift)));
        }
        if (!(misalignment < OFF_ORBIT * points.size())) {
            throw new InvalidInputException(
                    "the " + cycle
                            + (sde.switches().isEmpty()
                                    ? " is not an orbit of this equation"
                                    : " does not follow the drift, as when it sticks to a jump, and no march can start from such a cycle"));
        }
    }
}
