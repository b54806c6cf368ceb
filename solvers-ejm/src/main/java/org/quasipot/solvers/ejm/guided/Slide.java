package org.quasipot.solvers.ejm.guided;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.MeshSpace;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.Front;
import org.quasipot.core.march.MarchNotice;

/**
 * The update for paths that slide along a wall, or along a jump of the drift, while their velocity pushes into it. The
 * push is taken up at no cost along a direction w: A n at a wall with the normal n, and the difference of the two drifts
 * at a jump. So the momentum is a multiple of the covector m that ignores w, and H = 0 leaves two choices: zero
 * downstream, and -2 (m . b) / (m . A m) upstream. Paths leave the curve with the push reversed, which adds a multiple
 * of n. Each node near the curve keeps U at its nearest point of it, and slides run between these points.
 *
 * <p>This needs a diffusion with noise across the curve. Otherwise sliding is not followed, and the march says so.
 */
final class Slide {
    /** In cells. Every cell that a curve cuts has its corners this near. */
    private static final double NEAR = 1.5;

    private static final int REACH = 2;

    /** Over fewer cells than this, the direction of sliding is lost in the curvature. */
    private static final double SHORTEST = 0.3;

    /** A flow that meets a curve at a smaller angle runs along it, up to the error of its place and its normal. */
    private static final double GRAZING = 1e-5;

    /** Noise with a smaller share than this in a direction has none there, up to rounding. */
    private static final double NO_NOISE = 1e-10;

    /** In cells: how far to each side of a jump its two drifts are taken. */
    private static final double BESIDE = 1e-7;

    private final Front front;
    private final Site site;
    private final Curve[] walls;
    private final Curve[] jumps;
    private final LocalHamiltonian local;

    /** For each curve, U at its nearest point to a node. */
    private final Map<Curve, Map<Integer, Double>> onCurve = new HashMap<>();

    private int lowestIgnored = MeshSpace.NONE;

    /**
     * The equation at a point of a curve, seen from one side.
     *
     * @param normal the unit normal that points to that side
     * @param beyond the drift on the other side; null at a wall
     * @param least the smallest push that counts
     */
    private record Contact(
            Vec2 normal, Vec2 drift, @Nullable Vec2 beyond, Mat2 noise, double least) {
        /** Returns the momentum of a path that slides some way. */
        Vec2 momentum(Vec2 way) {
            Vec2 along = (beyond == null ? noise.times(normal) : drift.minus(beyond)).perpendicular();
            if (along.dot(drift) * along.dot(way) > 0) {
                return Vec2.ZERO;
            }
            // Singular noise may have none along the curve. A trace of it makes this dearer than any other path.
            double alongNoise = Math.max(noise.quadraticForm(along), NO_NOISE * noise.trace() * along.dot(along));
            return along.times(-2 * along.dot(drift) / alongNoise);
        }

        /** Tells whether a path with this momentum pushes into the curve, from both sides if there are two. */
        boolean holds(Vec2 momentum) {
            double push = normal.dot(noise.times(momentum));
            return normal.dot(drift) + push < -least && (beyond == null || normal.dot(beyond) + push > least);
        }

        /** Returns the momentum with which a sliding path leaves the curve. */
        Vec2 leaving(Vec2 momentum) {
            double push = normal.dot(drift.plus(noise.times(momentum)));
            return momentum.plus(normal.times(-2 * push / noise.quadraticForm(normal)));
        }

        /** Tells whether the path to an offset from here leaves the curve within the way that led here, or later. */
        boolean leavesAfter(Vec2 way, Vec2 offset, Vec2 momentum) {
            Vec2 velocity = drift.plus(noise.times(momentum));
            return way.dot(velocity) * normal.dot(offset) <= way.dot(way) * normal.dot(velocity);
        }
    }

    Slide(Front front, Site site) {
        this.front = front;
        this.site = site;
        walls = Curve.of(front.space().space().walls(), front.mesh());
        jumps = Curve.of(front.problem().sde().switches(), front.mesh());
        local = LocalHamiltonian.of(front);
    }

    /** Offers {@code best} the paths that slide to the site, and tells whether it took one. */
    boolean offer(Arrival best) {
        double before = best.value;
        if (walls.length > 0 && front.space().isAtWall(site.node)) {
            for (Curve wall : walls) {
                offerAlong(wall, true, best);
            }
        }
        for (Curve jump : jumps) {
            offerAlong(jump, false, best);
        }
        return best.value < before;
    }

    void reportIgnored() {
        if (lowestIgnored != MeshSpace.NONE && front.isAccepted(lowestIgnored)) {
            front.report(MarchNotice.SLIDING_IGNORED.warning(
                    front.mesh().position(lowestIgnored), front.value(lowestIgnored)));
        }
    }

    private void offerAlong(Curve curve, boolean isWall, Arrival best) {
        Vec2 at = new Vec2(site.x, site.y);
        curve.seeFrom(at.x(), at.y());
        if (!(Math.abs(curve.distance) <= NEAR)) {
            return;
        }
        int side = isWall || curve.distance >= 0 ? 1 : -1;
        Vec2 foot = curve.nearestPoint(at);
        Contact arrival = contact(curve, isWall, foot, side);
        if (isWall && !arrival.holds(Vec2.ZERO)) {
            return;
        }
        if (front.problem().sde().reactions().isPresent()
                || !(arrival.noise.quadraticForm(arrival.normal) > NO_NOISE * arrival.noise.trace())) {
            if (lowestIgnored == MeshSpace.NONE && arrival.holds(Vec2.ZERO)) {
                lowestIgnored = site.node;
            }
            return;
        }
        Map<Integer, Double> known = onCurve.computeIfAbsent(curve, unused -> new HashMap<>());
        for (int j = site.row - REACH; j <= site.row + REACH; j++) {
            for (int i = site.column - REACH; i <= site.column + REACH; i++) {
                int base = front.acceptedAt(i, j);
                Vec2 start = base == MeshSpace.NONE ? foot : curve.nearestPoint(new Vec2(i, j));
                Vec2 gap = start.minus(new Vec2(i, j));
                Vec2 way = foot.minus(start);
                if (way.norm() < SHORTEST
                        || gap.norm() > NEAR
                        || (isWall && !front.space().isAtWall(base))) {
                    continue;
                }
                Contact middle = contact(curve, isWall, curve.nearestPoint(start.plus(way.times(0.5))), side);
                Vec2 sliding = middle.momentum(way);
                if (middle.holds(sliding) && arrival.holds(arrival.momentum(way))) {
                    Vec2 momentum = arrival.leaving(arrival.momentum(way));
                    // Extrapolation is wrong by up to a rise, which would add up along the curve. So it serves only
                    // where sliding starts, or where a cheaper path has come from inside.
                    double slid = known.getOrDefault(base, Double.POSITIVE_INFINITY);
                    double extrapolated = extrapolate(base, gap, momentum);
                    boolean goesOn = slid <= extrapolated + Scales.KINK * site.scales.rise();
                    double value = (goesOn ? slid : extrapolated) + sliding.dot(way);
                    known.merge(site.node, value, Math::min);
                    if (goesOn || arrival.leavesAfter(way, at.minus(foot), momentum)) {
                        best.keepCheaper(Math.max(0, value + momentum.dot(at.minus(foot))), momentum.x(), momentum.y());
                    }
                }
            }
        }
    }

    /** Extrapolates U from a node to the curve. It falls there no faster than it could under a sliding path. */
    private double extrapolate(int base, Vec2 gap, Vec2 momentum) {
        double change = front.gradientX(base) * gap.x() + front.gradientY(base) * gap.y();
        return front.value(base) + Math.max(change, -2 * momentum.norm() * gap.norm());
    }

    private Contact contact(Curve curve, boolean isWall, Vec2 at, int side) {
        curve.seeFrom(at.x(), at.y());
        Vec2 normal = new Vec2(curve.normalX, curve.normalY).times(side);
        Vec2 beyond = isWall ? null : driftAt(at.minus(normal.times(BESIDE)));
        Vec2 drift = driftAt(at.plus(normal.times(BESIDE)));
        double speed = Math.abs(local.vx) + Math.abs(local.vy) + Math.abs(local.jxx) + Math.abs(local.jyy);
        return new Contact(normal, drift, beyond, Mat2.symmetric(local.kxx, local.kxy, local.kyy), GRAZING * speed);
    }

    private Vec2 driftAt(Vec2 at) {
        local.moveTo(at.x(), at.y());
        local.setMomentum(0, 0);
        return new Vec2(local.vx, local.vy);
    }
}
