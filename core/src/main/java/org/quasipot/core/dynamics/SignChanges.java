package org.quasipot.core.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quasipot.core.internal.Bisection;
import org.quasipot.core.sde.StochasticSystem;

/**
 * Finds where a drift of one variable vanishes or changes its sign. It is sampled evenly, on both sides of each known
 * jump, and at each extremum between the samples, which separates the two roots near a fold.
 */
final class SignChanges {
    private static final int SAMPLES = 4096;

    /** A drift is zero up to rounding below this share of its size a few samples away. */
    private static final double ROUNDING = 1e-12;

    /** Slopes are compared this share of the interval to either side of a root. */
    private static final double BESIDE = 1e-9;

    /** They differ by more than this share at a kink or a multiple root. */
    private static final double BENT = 1e-2;

    /** A slope below this share of the mean slope over a few samples belongs to a multiple root that rounding has moved. */
    private static final double FLAT = 1e-5;

    private final StochasticSystem system;
    private final double low;
    private final double high;
    private final List<FixedPoint> fixedPoints = new ArrayList<>();
    private final List<Double> continua = new ArrayList<>();

    SignChanges(StochasticSystem system, double low, double high, boolean circle, boolean lowWall, boolean highWall) {
        this.system = system;
        this.low = low;
        this.high = high;
        double[] x = samples(circle);
        int[] signs = Arrays.stream(x).mapToInt(this::sign).toArray();
        int last = x.length - 1;
        for (int k = 0; k <= last; k++) {
            if (signs[k] == 0) {
                int first = k;
                while (k < last && signs[k + 1] == 0) {
                    k++;
                }
                int before = first > 0 ? signs[first - 1] : k < last ? -signs[k + 1] : 0;
                addZeros(x[first], x[k], before, k < last ? signs[k + 1] : -before);
            } else if (k < last && signs[k] * signs[k + 1] == -1) {
                int side = signs[k];
                add(Bisection.boundary(z -> side * drift(z) >= 0, x[k], x[k + 1]), side, -side);
            }
        }
        if (lowWall && signs[0] == -1) {
            fixedPoints.add(0, pinned(low, Pinning.WALL, true));
        }
        if (highWall && signs[last] == 1) {
            fixedPoints.add(pinned(high, Pinning.WALL, true));
        }
        if (circle) {
            // The samples overlap the seam, so that a root there is seen from both sides.
            double blur = Roots.ON_EDGE * (high - low);
            fixedPoints.removeIf(point -> point.at()[0] < low - blur || point.at()[0] >= high - blur);
        }
    }

    List<FixedPoint> fixedPoints() {
        return List.copyOf(fixedPoints);
    }

    DoubleStream turningPoints() {
        return DoubleStream.concat(
                        fixedPoints.stream().mapToDouble(point -> point.at()[0]),
                        continua.stream().mapToDouble(x -> x))
                .filter(x -> x >= low && x <= high);
    }

    OptionalDouble onContinuum() {
        return continua.stream().mapToDouble(x -> x).findFirst();
    }

    private double[] samples(boolean circle) {
        int overlap = circle ? 2 : 0;
        double[] even = IntStream.rangeClosed(-overlap, SAMPLES + overlap)
                .mapToDouble(k -> k == SAMPLES ? high : low + (high - low) * k / SAMPLES)
                .toArray();
        List<DoublePredicate> sides = new ArrayList<>();
        sides.add(x -> slope(x) > 0);
        system.switches().forEach(jump -> sides.add(x -> jump.value(new double[] {x}) >= 0));
        DoubleStream.Builder all = DoubleStream.builder();
        Arrays.stream(even).forEach(all);
        for (DoublePredicate side : sides) {
            for (int k = 1; k < even.length; k++) {
                boolean before = side.test(even[k - 1]);
                if (side.test(even[k]) != before) {
                    double x = Bisection.boundary(z -> side.test(z) == before, even[k - 1], even[k]);
                    all.add(x).add(Math.min(even[k], x + BESIDE * BESIDE * (high - low) + Math.ulp(x)));
                }
            }
        }
        return all.build().sorted().distinct().toArray();
    }

    /** Returns the drift's sign, which is 0 within rounding, and 2 where it is undefined. */
    private int sign(double x) {
        double drift = drift(x);
        return Double.isNaN(drift) ? 2 : Math.abs(drift) <= ROUNDING * sizeNear(x) ? 0 : drift > 0 ? 1 : -1;
    }

    private double sizeNear(double x) {
        double step = 8.3 * (high - low) / SAMPLES;
        return DoubleStream.of(drift(x - step), drift(x + step))
                .filter(Double::isFinite)
                .map(Math::abs)
                .min()
                .orElse(0);
    }

    private void addZeros(double first, double last, int before, int after) {
        if (last - first > 1.5 * (high - low) / SAMPLES) {
            continua.add((first + last) / 2);
        } else {
            add(Math.abs(drift(first)) <= Math.abs(drift(last)) ? first : last, before, after);
        }
    }

    /** Adds the fixed point at a place, given the drift's signs before and after it. */
    private void add(double place, int before, int after) {
        double width = high - low;
        double x = Math.abs(place) < Math.ulp(width) && low <= 0 && high >= 0 ? 0 : place;
        x = Math.abs(x - low) < 4 * Math.ulp(Math.abs(low) + width) ? low : x;
        int left = before == 2 ? -after : before;
        int right = after == 2 ? -before : after;
        double grain = 64 * Math.ulp(Math.abs(x) + width);
        double beside = DoubleStream.of(Math.max(low, x - grain), Math.min(high, x + grain))
                .map(z -> Math.abs(drift(z)))
                .filter(size -> !Double.isNaN(size))
                .max()
                .orElse(0);
        if (left != right && beside > BENT * sizeNear(x)) {
            fixedPoints.add(pinned(x, Pinning.JUMP, left > 0));
            return;
        }
        double slope = slope(x);
        boolean linear = left != right
                && slope * right > 0
                && DoubleStream.of(x - BESIDE * width, x + BESIDE * width)
                        .map(this::slope)
                        .noneMatch(other -> Math.abs(other - slope) > BENT * Math.abs(slope))
                && Math.abs(slope) * width / SAMPLES > FLAT * sizeNear(x);
        Equilibrium.Type type = left == right ? Equilibrium.Type.NON_HYPERBOLIC : type(left > 0);
        fixedPoints.add(new FixedPoint(
                new double[] {x},
                new double[] {slope},
                type,
                Pinning.NONE,
                new double[] {left == right ? 0 : right},
                linear));
    }

    private FixedPoint pinned(double x, Pinning pinning, boolean stable) {
        double[] rate = {stable ? -1 : 1};
        return new FixedPoint(new double[] {x}, rate, type(stable), pinning, rate, false);
    }

    private static Equilibrium.Type type(boolean stable) {
        return stable ? Equilibrium.Type.STABLE_NODE : Equilibrium.Type.SADDLE;
    }

    private double drift(double x) {
        return system.driftAt(new double[] {x})[0];
    }

    private double slope(double x) {
        return system.jacobianAt(new double[] {x})[0];
    }
}
