package org.quasipot.solvers.ejm.guided;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.MeshSpace;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.Front;
import org.quasipot.core.march.MarchNotice;
import org.quasipot.core.sde.Sde;

/**
 * The update for paths that slide along a curve: a wall or a jump of the drift that they {@link Push} into, or a {@link
 * Crease}. Each node near the curve keeps U at its nearest point of it, and slides run between these points.
 *
 * <p>This needs a diffusion with noise across the curve. Otherwise sliding is not followed, and the march says so if
 * the flow pushes into the curve.
 */
final class Slide {
    /** In cells. Every cell that a curve cuts has its corners this near. */
    private static final double NEAR = 1.5;

    private static final int REACH = 2;

    /** Over fewer cells than this, the direction of sliding is lost in the curvature. */
    private static final double SHORTEST = 0.3;

    /** A flow that meets a curve at a smaller angle runs along it, up to the error of its place and its normal. */
    private static final double GRAZING = 1e-5;

    /** In cells: how far to each side of a jump its two drifts are taken. */
    private static final double BESIDE = 1e-7;

    private final Front front;
    private final Site site;
    private final Curve[] walls;
    private final Curve[] jumps;
    private final Curve[] kinks;
    private final LocalHamiltonian local;

    /** For each curve, U at its nearest point to a node. */
    private final Map<Curve, Map<Integer, Double>> onCurve = new HashMap<>();

    private int lowestIgnored = MeshSpace.NONE;

    private enum Kind {
        WALL,
        JUMP,
        KINK
    }

    Slide(Front front, Site site) {
        this.front = front;
        this.site = site;
        walls = Curve.of(front.space().space().walls(), front.mesh());
        Sde sde = front.problem().sde();
        jumps = Curve.of(sde.switches(), front.mesh());
        boolean regular = !sde.singularNoise() && sde.reactions().isEmpty();
        kinks = Curve.of(regular ? sde.breaks().kinks() : List.of(), front.mesh());
        local = LocalHamiltonian.of(front);
    }

    /** Offers {@code best} the paths that slide to the site, and tells whether it took one. */
    boolean offer(Arrival best) {
        double before = best.value;
        if (walls.length > 0 && front.space().isAtWall(site.node)) {
            for (Curve wall : walls) {
                offerAlong(wall, Kind.WALL, best);
            }
        }
        for (Curve jump : jumps) {
            offerAlong(jump, Kind.JUMP, best);
        }
        for (Curve kink : kinks) {
            offerAlong(kink, Kind.KINK, best);
        }
        return best.value < before;
    }

    void reportIgnored() {
        if (lowestIgnored != MeshSpace.NONE && front.isAccepted(lowestIgnored)) {
            front.report(MarchNotice.SLIDING_IGNORED.warning(
                    front.mesh().position(lowestIgnored), front.value(lowestIgnored)));
        }
    }

    private void offerAlong(Curve curve, Kind kind, Arrival best) {
        curve.seeFrom(site.x, site.y);
        if (!(Math.abs(curve.distance) <= NEAR)) {
            return;
        }
        int side = kind == Kind.WALL || curve.distance >= 0 ? 1 : -1;
        Vec2 at = new Vec2(site.x, site.y);
        Vec2 foot = curve.nearestPoint(at);
        if (kind != Kind.WALL && !isOpen(foot, at)) {
            return;
        }
        Vec2 offset = at.minus(foot);
        Contact arrival = contact(curve, kind, foot, side);
        if (arrival instanceof Push push && !isFollowed(push, kind)) {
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
                        || !(kind == Kind.WALL
                                ? front.space().isAtWall(base) && onOneFace(curve, start, foot)
                                : isOpen(new Vec2(i, j), start) && isOpen(start, foot))) {
                    continue;
                }
                Vec2 momentum = arrival.momentum(way);
                if (!arrival.holds(momentum)) {
                    continue;
                }
                Contact middle = contact(curve, kind, curve.nearestPoint(start.plus(way.times(0.5))), side);
                Vec2 sliding = middle.momentum(way);
                if (middle.holds(sliding)) {
                    // Extrapolation is wrong by up to a rise, which would add up along the curve. So it serves only
                    // where sliding starts, or where a cheaper path has come from inside.
                    double slid = known.getOrDefault(base, Double.POSITIVE_INFINITY);
                    Vec2 gradient = new Vec2(front.gradientX(base), front.gradientY(base));
                    double extrapolated = front.value(base) + arrival.change(momentum, gradient, gap);
                    boolean goesOn = slid <= extrapolated + Scales.KINK * site.scales.rise();
                    double value = (goesOn ? slid : extrapolated) + sliding.dot(way);
                    known.merge(site.node, value, Math::min);
                    if (goesOn || arrival.leavesAfter(momentum, offset, way)) {
                        Vec2 leaving = arrival.leaving(momentum, offset);
                        best.keepCheaper(Math.max(0, value + arrival.lift(momentum, offset)), leaving.x(), leaving.y());
                    }
                }
            }
        }
    }

    private boolean isOpen(Vec2 from, Vec2 to) {
        return front.space().allowsSegment(from.x(), from.y(), to.x(), to.y());
    }

    /** Across a narrow obstacle the normals are opposed, and the way between the two points leads through it. */
    private static boolean onOneFace(Curve wall, Vec2 one, Vec2 other) {
        wall.seeFrom(one.x(), one.y());
        double normalX = wall.normalX;
        double normalY = wall.normalY;
        wall.seeFrom(other.x(), other.y());
        return wall.across(normalX, normalY) > 0;
    }

    /** Tells whether paths may slide here and can be followed, and takes note of the first that cannot. */
    private boolean isFollowed(Push push, Kind kind) {
        boolean pushes = push.holds(Vec2.ZERO);
        boolean able = front.problem().sde().reactions().isEmpty() && push.hasNoiseAcross();
        if (pushes && !able && lowestIgnored == MeshSpace.NONE) {
            lowestIgnored = site.node;
        }
        return able && (pushes || kind != Kind.WALL);
    }

    private Contact contact(Curve curve, Kind kind, Vec2 at, int side) {
        curve.seeFrom(at.x(), at.y());
        Vec2 normal = new Vec2(curve.normalX, curve.normalY).times(side);
        if (kind == Kind.KINK) {
            return new Crease(local, curve, at, normal, site.scales.rate());
        }
        Vec2 beyond = kind == Kind.WALL ? null : driftAt(at.minus(normal.times(BESIDE)));
        Vec2 drift = driftAt(at.plus(normal.times(BESIDE)));
        double speed = Math.abs(local.vx) + Math.abs(local.vy) + Math.abs(local.jxx) + Math.abs(local.jyy);
        return new Push(normal, drift, beyond, Mat2.symmetric(local.kxx, local.kxy, local.kyy), GRAZING * speed);
    }

    private Vec2 driftAt(Vec2 at) {
        local.moveTo(at.x(), at.y());
        local.setMomentum(0, 0);
        return new Vec2(local.vx, local.vy);
    }
}
