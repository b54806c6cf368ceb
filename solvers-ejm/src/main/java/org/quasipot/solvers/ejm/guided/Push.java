package org.quasipot.solvers.ejm.guided;

import org.jspecify.annotations.Nullable;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Vec2;

/**
 * A wall, or a jump of the drift, into which a path's velocity pushes. The push is taken up at no cost along a direction
 * w: A n at a wall with the normal n, and the difference of the two drifts at a jump. So the momentum is a multiple of the
 * covector m that ignores w, and H = 0 leaves two choices: zero downstream, and -2 (m . b) / (m . A m) upstream. Paths
 * leave the curve with the push reversed, which adds a multiple of n.
 *
 * @param normal the unit normal that points to the side from which it is seen
 * @param beyond the drift on the other side; null at a wall
 * @param least the smallest push that counts
 */
record Push(Vec2 normal, Vec2 drift, @Nullable Vec2 beyond, Mat2 noise, double least) implements Contact {
    /** Noise with a smaller share than this in a direction has none there, up to rounding. */
    private static final double NO_NOISE = 1e-10;

    boolean hasNoiseAcross() {
        return noise.quadraticForm(normal) > NO_NOISE * noise.trace();
    }

    @Override
    public Vec2 momentum(Vec2 way) {
        Vec2 along = (beyond == null ? noise.times(normal) : drift.minus(beyond)).perpendicular();
        if (along.dot(drift) * along.dot(way) > 0) {
            return Vec2.ZERO;
        }
        // Singular noise may have none along the curve. A trace of it makes this dearer than any other path.
        double alongNoise = Math.max(noise.quadraticForm(along), NO_NOISE * noise.trace() * along.dot(along));
        return along.times(-2 * along.dot(drift) / alongNoise);
    }

    /** The path must push into the curve, from both sides if there are two. */
    @Override
    public boolean holds(Vec2 momentum) {
        double push = normal.dot(noise.times(momentum));
        return normal.dot(drift) + push < -least && (beyond == null || normal.dot(beyond) + push > least);
    }

    @Override
    public Vec2 leaving(Vec2 momentum, Vec2 offset) {
        double push = normal.dot(drift.plus(noise.times(momentum)));
        return momentum.plus(normal.times(-2 * push / noise.quadraticForm(normal)));
    }

    @Override
    public double lift(Vec2 momentum, Vec2 offset) {
        return leaving(momentum, offset).dot(offset);
    }

    @Override
    public boolean leavesAfter(Vec2 momentum, Vec2 offset, Vec2 way) {
        Vec2 velocity = drift.plus(noise.times(leaving(momentum, offset)));
        return way.dot(velocity) * normal.dot(offset) <= way.dot(way) * normal.dot(velocity);
    }

    /** U falls towards the curve no faster than it could under a sliding path. */
    @Override
    public double change(Vec2 momentum, Vec2 gradient, Vec2 gap) {
        return Math.max(gradient.dot(gap), -2 * leaving(momentum, gap).norm() * gap.norm());
    }
}
