package org.quasipot.tpt;

import java.util.Arrays;
import java.util.Optional;
import org.quasipot.core.geometry.Inequality;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.sde.Sde;

/**
 * The rates of jumps beside which the drift leaps, or switches within a small part of a cell. The drift at the midpoint
 * would misplace the leap by up to half a cell: an error of first order that changes erratically with the mesh.
 */
final class Leaps {
    /** A bend in the Peclet number along a jump that is smaller than this changes no rate by over 0.1%. */
    private static final double SLIGHT_BEND = 1e-3;

    /** A face that a leap crosses is cut into this many strips, which conduct side by side. */
    private static final int STRIPS = 32;

    private final Sde sde;
    private final Mesh mesh;
    private final double[] drift = new double[2];
    private final double[] driftAtNodes;

    /**
     * A jump in mesh units.
     *
     * @param perDrift the Peclet number's derivatives by the drift's components
     * @param drift the drift at the midpoint, where the Peclet number is {@code peclet}
     */
    record Link(int from, int to, Vec2 start, Vec2 step, Vec2 perDrift, Vec2 drift, double peclet) {}

    /** Takes the drift's two components at each node. */
    Leaps(Sde sde, Mesh mesh, double[] driftAtNodes) {
        this.sde = sde;
        this.mesh = mesh;
        this.driftAtNodes = driftAtNodes;
    }

    /** Returns nothing where the drift is smooth, or undefined. */
    Optional<JumpPair> ratesOf(Link link) {
        Optional<JumpPair> rates = isFaceCrossed(link)
                ? Optional.of(overStrips(link))
                : isSuspect(link) ? along(link, link.start) : Optional.empty();
        return rates.filter(pair -> Double.isFinite(pair.forward() + pair.backward()));
    }

    private static Vec2 face(Link link) {
        return link.step.perpendicular().times(1 / link.step.dot(link.step));
    }

    private boolean isFaceCrossed(Link link) {
        for (Inequality curve : sde.switches()) {
            Vec2 middle = link.start.plus(link.step.times(0.5));
            Vec2 half = face(link).times(0.5);
            if ((curve.value(point(middle.plus(half))) > 0) != (curve.value(point(middle.minus(half))) > 0)) {
                return true;
            }
        }
        return false;
    }

    private double[] point(Vec2 at) {
        return new double[] {mesh.x(at.x()), mesh.y(at.y())};
    }

    /** A leap bends the drift along a jump, unless it is odd about the very midpoint, where the drift then turns about. */
    private boolean isSuspect(Link link) {
        double first = link.perDrift.dot(new Vec2(driftAtNodes[2 * link.from], driftAtNodes[2 * link.from + 1]));
        double last = link.perDrift.dot(new Vec2(driftAtNodes[2 * link.to], driftAtNodes[2 * link.to + 1]));
        double bend = first - 2 * link.perDrift.dot(link.drift) + last;
        return Math.abs(bend) > slight(link) || first * last < 0;
    }

    private static double slight(Link link) {
        return SLIGHT_BEND * Math.max(1, Math.abs(link.peclet));
    }

    private JumpPair overStrips(Link link) {
        double forward = 0;
        double backward = 0;
        for (int k = 0; k < STRIPS; k++) {
            Vec2 start = link.start.plus(face(link).times((k + 0.5) / STRIPS - 0.5));
            JumpPair strip = along(link, start).orElseGet(() -> JumpPair.of(peclet(link, start, 0.5)));
            forward += strip.forward() / STRIPS;
            backward += strip.backward() / STRIPS;
        }
        return new JumpPair(forward, backward);
    }

    /**
     * Integrates along a jump from a given start, if the drift leaps there. Its third differences at five points are
     * then as large as its first ones, while those of a drift that the mesh resolves are far smaller.
     */
    private Optional<JumpPair> along(Link link, Vec2 start) {
        double[] values = new double[5];
        Arrays.setAll(values, k -> peclet(link, start, k / 4.0));
        double first = 0;
        double third = 0;
        for (int k = 1; k < values.length; k++) {
            first = Math.max(first, Math.abs(values[k] - values[k - 1]));
            third = k < 3
                    ? 0
                    : Math.max(third, Math.abs(values[k] - 3 * (values[k - 1] - values[k - 2]) - values[k - 3]));
        }
        return third > Math.max(slight(link), first / 4)
                ? Optional.of(JumpPair.of(share -> peclet(link, start, share)))
                : Optional.empty();
    }

    private double peclet(Link link, Vec2 start, double share) {
        sde.drift().values(mesh.x(start.x() + share * link.step.x()), mesh.y(start.y() + share * link.step.y()), drift);
        return link.peclet + link.perDrift.dot(new Vec2(drift[0], drift[1]).minus(link.drift));
    }
}
