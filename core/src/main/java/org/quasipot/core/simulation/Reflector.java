package org.quasipot.core.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.quasipot.core.geometry.Inequality;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.sde.StochasticSystem;

/**
 * Brings a point back from beyond the walls and the box's open faces. It is mirrored along A n, where n is their normal,
 * which is the reflection under which no probability crosses them. Serves one thread.
 */
final class Reflector {
    /** In a corner a reflection can cross another face. After this many the point is put on the face. */
    private static final int MOST_REFLECTIONS = 4;

    /** A variance below this share of that a step away is the rounding of zero. */
    private static final double VANISHED = 1e-6;

    private final StateSpace space;
    private final StochasticSystem.Evaluator evaluator;
    private final boolean constantNoise;
    private final boolean walled;
    private final boolean curved;
    private final Clearance walls;
    private final int n;
    private final double[] low;
    private final double[] high;
    private final double[] covariance;
    private final double[] foot;
    private final double[] covarianceAtFoot;
    private boolean known;
    private long overshoots;

    Reflector(StochasticSystem system) {
        space = system.space();
        evaluator = system.evaluator();
        constantNoise = system.hasConstantNoise();
        walled = space.hasWalls();
        curved = !space.walls().stream().allMatch(Inequality::isFlat);
        walls = new Clearance(space, List.of(space.walls()));
        n = system.dimension();
        low = new double[n];
        high = new double[n];
        Arrays.setAll(low, i -> space.isPeriodic(i) ? -Double.MAX_VALUE : space.low(i));
        Arrays.setAll(high, i -> space.isPeriodic(i) ? Double.MAX_VALUE : space.high(i));
        covariance = new double[n * n];
        foot = new double[n];
        covarianceAtFoot = new double[n * n];
    }

    /** Tells whether a coordinate is finite and between the box's open faces. */
    boolean isWithinFaces(int axis, double x) {
        return x >= low[axis] && x <= high[axis];
    }

    /**
     * Reflects the end of a step in place, with the noise at its start, and tells whether it is now in the space.
     *
     * @param withinFaces whether each of its coordinates {@link #isWithinFaces}
     */
    boolean bringBack(double[] start, double[] end, boolean withinFaces) {
        if (curved && isWithinReach(start, end) && !space.allowsSegment(start, end)) {
            return bounce(start, end);
        }
        return (withinFaces && (!walled || space.allows(end))) || reflect(start, end);
    }

    /** The distance to a curved wall is known to first order only, so it is halved. */
    private boolean isWithinReach(double[] start, double[] end) {
        return !(walls.fromOutlines(start) > 2 * space.relativeDistance(start, end));
    }

    /** Mirrors a step where it first meets a wall, so that it cannot pass through a thin one. */
    private boolean bounce(double[] start, double[] x) {
        takeCovariance(start);
        double[] from = start.clone();
        for (int k = 0; k < MOST_REFLECTIONS; k++) {
            Optional<StateSpace.Crossing> crossing = space.firstCrossing(from, x);
            if (crossing.isEmpty()) {
                return isInside(x) || reflect(start, x);
            }
            Arrays.setAll(from, i -> from[i] + crossing.get().share() * (x[i] - from[i]));
            mirrorInTangent(crossing.get().wall(), from, x);
        }
        System.arraycopy(from, 0, x, 0, n);
        return isInside(x) || reflect(start, x);
    }

    private void mirrorInTangent(int wall, double[] on, double[] x) {
        double[] normal = new double[n];
        space.walls().get(wall).gradient(on, normal);
        Arrays.setAll(
                foot,
                i -> IntStream.range(0, n)
                        .mapToDouble(j -> covariance[i * n + j] * normal[j])
                        .sum());
        double[] direction = MathArrays.linearCombination(foot, normal) > 0 ? foot : normal;
        double depth = MathArrays.linearCombination(MathArrays.ebeSubtract(on, x), normal);
        double length = 2 * depth / MathArrays.linearCombination(direction, normal);
        Arrays.setAll(x, i -> x[i] + length * direction[i]);
    }

    private void takeCovariance(double[] start) {
        if (!known) {
            evaluator.covariance(start, covariance);
            known = constantNoise;
        }
    }

    private boolean isInside(double[] x) {
        for (int i = 0; i < n; i++) {
            if (!isWithinFaces(i, x[i])) {
                return false;
            }
        }
        return !walled || space.allows(x);
    }

    long overshoots() {
        return overshoots;
    }

    /** Tells whether a point is beyond an edge or a wall across which the noise, unlike that at the start, vanishes. */
    private boolean isBeyondNoise(double[] x) {
        Arrays.setAll(foot, i -> clamped(x, i));
        if (!space.project(foot)) {
            return false;
        }
        evaluator.covariance(foot, covarianceAtFoot);
        double atStart = 0;
        double atFoot = 0;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                double weight = (x[i] - foot[i]) * (x[j] - foot[j]) / Math.pow(space.width(i) * space.width(j), 2);
                atStart += weight * covariance[i * n + j];
                atFoot += weight * covarianceAtFoot[i * n + j];
            }
        }
        return atStart > 0 && !(atFoot > VANISHED * atStart);
    }

    private boolean reflect(double[] start, double[] x) {
        takeCovariance(start);
        overshoots += !constantNoise && isBeyondNoise(x) ? 1 : 0;
        for (int k = 0; k < MOST_REFLECTIONS; k++) {
            for (int i = 0; i < n; i++) {
                mirrorInFace(x, i);
            }
            System.arraycopy(x, 0, foot, 0, n);
            if (!space.allows(x) && space.project(foot, covariance)) {
                Arrays.setAll(x, i -> 2 * foot[i] - x[i]);
            }
            if (isInside(x)) {
                return true;
            }
        }
        Arrays.setAll(x, i -> clamped(x, i));
        return space.project(x) && isInside(x);
    }

    private void mirrorInFace(double[] x, int axis) {
        double back = 2 * (clamped(x, axis) - x[axis]);
        for (int i = 0; i < n && back != 0; i++) {
            double shared = covariance[i * n + axis];
            x[i] += i == axis ? back : shared == 0 ? 0 : back * shared / covariance[axis * n + axis];
        }
    }

    private double clamped(double[] x, int axis) {
        return Math.max(low[axis], Math.min(high[axis], x[axis]));
    }
}
