package org.quasipot.solvers.ejm.guided;

import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.MeshSpace;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.Front;
import org.quasipot.core.march.MarchNotice;

/**
 * The update for paths that slide along a wall. Where the flow pushes into a wall, reflection along A n takes up the push
 * at no cost, and what is left is a diffusion in one variable along the wall. Its momentum is zero downstream. Upstream it
 * is the multiple of m with H = 0, where m is the covector that ignores A n. Paths then leave the wall with the push
 * reversed, which adds -2 (n . b) / (n . A n) times n.
 *
 * <p>That needs a diffusion with noise across the wall. Elsewhere, and at a jump of the drift that attracts from both
 * sides, sliding is not followed, and the march says so.
 */
final class Slide {
    /** In cells. Every cell that a wall cuts has its corners this near. */
    private static final double NEAR_WALL = 1.5;

    private static final int REACH = 2;

    /** Over fewer cells than this, the direction of sliding is lost in the wall's curvature. */
    private static final double SHORTEST = 0.3;

    /** A flow that meets the wall at a smaller angle runs along it, up to the error of its place and its normal. */
    private static final double GRAZING = 1e-5;

    /** Noise with a smaller share than this in a direction has none there, up to rounding. */
    private static final double NO_NOISE = 1e-10;

    /** In cells: how far to each side of a jump its two drifts are taken. */
    private static final double BESIDE = 1e-3;

    private final Front front;
    private final Curve[] walls;
    private final Curve[] jumps;
    private final LocalHamiltonian local;
    private final boolean isDiffusion;

    /** The momentum of sliding upstream, and that of leaving the wall. */
    private Vec2 upstream = Vec2.ZERO;

    private Vec2 leaving = Vec2.ZERO;
    private int lowestIgnored = MeshSpace.NONE;

    Slide(Front front) {
        this.front = front;
        walls = Curve.of(front.space().space().walls(), front.mesh());
        jumps = Curve.of(front.problem().sde().switches(), front.mesh());
        local = LocalHamiltonian.of(front);
        isDiffusion = front.problem().sde().reactions().isEmpty();
    }

    /** Offers {@code best} the paths that slide to a node, and tells whether it took one. */
    boolean offer(int node, int column, int row, Arrival best) {
        double before = best.value;
        if (walls.length > 0 && front.space().isAtWall(node)) {
            for (Curve wall : walls) {
                offerAlong(wall, node, new Vec2(column, row), best);
            }
        }
        for (int k = 0; k < jumps.length && lowestIgnored == MeshSpace.NONE; k++) {
            if (attracts(jumps[k], new Vec2(column, row))) {
                lowestIgnored = node;
            }
        }
        return best.value < before;
    }

    void reportIgnored() {
        if (lowestIgnored != MeshSpace.NONE && front.isAccepted(lowestIgnored)) {
            front.report(MarchNotice.SLIDING_IGNORED.warning(
                    front.mesh().position(lowestIgnored), front.value(lowestIgnored)));
        }
    }

    private void offerAlong(Curve wall, int node, Vec2 at, Arrival best) {
        Vec2 foot = footOn(wall, at);
        if (!isNear(foot, at) || !isPushed(wall, foot, 1)) {
            return;
        }
        if (!findMomenta(wall)) {
            lowestIgnored = lowestIgnored == MeshSpace.NONE ? node : lowestIgnored;
            return;
        }
        Vec2 arrivingDownstream = leaving;
        Vec2 arrivingUpstream = leaving.plus(upstream);
        for (int row = (int) at.y() - REACH; row <= at.y() + REACH; row++) {
            for (int column = (int) at.x() - REACH; column <= at.x() + REACH; column++) {
                int base = front.acceptedAt(column, row);
                Vec2 from = new Vec2(column, row);
                Vec2 start = base == MeshSpace.NONE ? foot : footOn(wall, from);
                Vec2 way = foot.minus(start);
                if (way.norm() < SHORTEST
                        || !isNear(start, from)
                        || !isPushed(wall, footOn(wall, start.plus(way.times(0.5))), 1)
                        || !findMomenta(wall)) {
                    continue;
                }
                double action = Math.max(0, upstream.dot(way));
                Vec2 momentum = action > 0 ? arrivingUpstream : arrivingDownstream;
                double value = valueOnWall(base, start.minus(from), momentum) + action + momentum.dot(at.minus(foot));
                best.keepCheaper(Math.max(0, value), momentum.x(), momentum.y());
            }
        }
    }

    /** Extrapolates U from a node to the wall. It falls there no faster than it would under a sliding path. */
    private double valueOnWall(int base, Vec2 gap, Vec2 momentum) {
        double change = front.gradientX(base) * gap.x() + front.gradientY(base) * gap.y();
        return front.value(base) + Math.max(change, -2 * momentum.norm() * gap.norm());
    }

    /** Finds the momenta where {@link #isPushed} last looked, and tells whether reflection is defined there. */
    private boolean findMomenta(Curve wall) {
        Vec2 drift = new Vec2(local.vx, local.vy);
        Vec2 normal = new Vec2(wall.normalX, wall.normalY);
        Mat2 noise = Mat2.symmetric(local.kxx, local.kxy, local.kyy);
        double across = noise.quadraticForm(normal);
        if (!isDiffusion || !(across > NO_NOISE * noise.trace())) {
            return false;
        }
        Vec2 along = noise.times(normal).perpendicular();
        // Singular noise has none along the wall. A trace of it makes sliding upstream dearer than any other path.
        double alongNoise = Math.max(noise.quadraticForm(along), NO_NOISE * noise.trace() * along.dot(along));
        upstream = along.times(-2 * along.dot(drift) / alongNoise);
        leaving = normal.times(-2 * normal.dot(drift) / across);
        return true;
    }

    /** Tells whether the flow at a point runs into a curve from the side where g has the given sign. */
    private boolean isPushed(Curve curve, Vec2 at, int side) {
        curve.seeFrom(at.x(), at.y());
        local.moveTo(at.x(), at.y());
        local.setMomentum(0, 0);
        double scale = Math.abs(local.vx) + Math.abs(local.vy) + Math.abs(local.jxx) + Math.abs(local.jyy);
        return side * curve.across(local.vx, local.vy) < -GRAZING * scale;
    }

    private boolean attracts(Curve jump, Vec2 at) {
        Vec2 foot = footOn(jump, at);
        Vec2 beside = new Vec2(jump.normalX, jump.normalY).times(BESIDE);
        return isNear(foot, at) && isPushed(jump, foot.plus(beside), 1) && isPushed(jump, foot.minus(beside), -1);
    }

    private static boolean isNear(Vec2 foot, Vec2 at) {
        Vec2 gap = foot.minus(at);
        return gap.dot(gap) <= NEAR_WALL * NEAR_WALL;
    }

    /** Returns the nearest point of a curve, by two steps of Newton's method. */
    private static Vec2 footOn(Curve curve, Vec2 at) {
        Vec2 foot = at;
        for (int count = 0; count < 2; count++) {
            curve.seeFrom(foot.x(), foot.y());
            foot = foot.minus(new Vec2(curve.normalX, curve.normalY).times(curve.distance));
        }
        return foot;
    }
}
