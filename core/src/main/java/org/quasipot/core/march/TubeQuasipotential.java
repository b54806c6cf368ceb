package org.quasipot.core.march;

import java.util.Arrays;
import java.util.List;
import org.quasipot.core.geometry.Vec2;

/**
 * The expansion U = q(t) z^2 / 2 + k(t) z^3 / 3 near a stable cycle, in the coordinates of {@link CycleStation}; its
 * error is O(z^4). The Hamilton-Jacobi equation gives one periodic equation at each order:
 *
 * <pre>
 * q' = -2 growth q - noise q^2
 * k' = -3 (growth + noise q) k - 3 (bend q + noiseSlope q^2 / 2 + skewness q^3 / 6
 *                                  + (shear + crossNoise q / speed) q' / 2)
 * </pre>
 *
 * The first, a Riccati equation, is linear in the variance 1 / q. Both are stable in forward time.
 */
final class TubeQuasipotential {
    /** Where the cubic term exceeds this share of the quadratic one, the series is no guide and it is dropped. */
    private static final double LARGEST_CORRECTION = 0.5;

    /**
     * U and its gradient at a point.
     *
     * @param distance from the cycle, in cells
     * @param trusted whether the series still converges there
     */
    record Jet(double value, Vec2 gradient, double distance, boolean trusted) {}

    private final List<CycleStation> stations;
    private final double[] q;
    private final double[] qRate;
    private final double[] k;
    private final double[] kRate;

    TubeQuasipotential(List<CycleStation> stations) {
        this.stations = stations;
        int count = stations.size();
        double[] rate = new double[count];
        double[] source = new double[count];
        for (int i = 0; i < count; i++) {
            rate[i] = 2 * stations.get(i).growth();
            source[i] = stations.get(i).noise();
        }
        q = periodicSolution(rate, source);
        for (int i = 0; i < count; i++) {
            q[i] = 1 / q[i];
        }
        qRate = derivative(q);
        for (int i = 0; i < count; i++) {
            CycleStation s = stations.get(i);
            double drag = s.shear() + s.crossNoise() * q[i] / s.speed();
            rate[i] = -3 * (s.growth() + s.noise() * q[i]);
            source[i] = -3
                    * (s.bend() * q[i]
                            + (s.noiseSlope() / 2 + s.skewness() * q[i] / 6) * q[i] * q[i]
                            + drag * qRate[i] / 2);
        }
        k = periodicSolution(rate, source);
        kRate = derivative(k);
    }

    /** Tells whether the noise gives the cycle a width everywhere. */
    boolean isFinite() {
        return Arrays.stream(q).allMatch(curvature -> curvature > 0 && Double.isFinite(curvature));
    }

    /** Evaluates the series at a point whose foot on the cycle lies a share of the way from a station to the next. */
    Jet at(Vec2 point, int station, double share) {
        CycleStation from = stations.get(station);
        CycleStation to = stations.get(station + 1);
        Vec2 velocity = from.velocity().times(1 - share).plus(to.velocity().times(share));
        double speed = velocity.norm();
        Vec2 tangent = velocity.times(1 / speed);
        double z = tangent.cross(point.minus(from.towards(to, share)));
        double quadratic = between(q, station, share);
        double cubic = between(k, station, share);
        double stretch = 1 - z * from.turning() / speed;
        boolean trusted = Math.abs(cubic * z) / 3 <= LARGEST_CORRECTION * quadratic / 2 && stretch > LARGEST_CORRECTION;
        double cubicWeight = trusted ? z : 0;
        double across = z * (quadratic + cubic * cubicWeight);
        double change = z * z * (between(qRate, station, share) / 2 + between(kRate, station, share) * cubicWeight / 3);
        double along = change / (speed * Math.max(stretch, LARGEST_CORRECTION));
        return new Jet(
                z * z * (quadratic / 2 + cubic * cubicWeight / 3),
                tangent.perpendicular().times(across).plus(tangent.times(along)),
                Math.abs(z),
                trusted);
    }

    private static double between(double[] values, int station, double share) {
        return values[station] + share * (values[station + 1] - values[station]);
    }

    /** Solves y' = rate y + source with y periodic, by exponential steps, which stiffness does not upset. */
    private double[] periodicSolution(double[] rate, double[] source) {
        double[] y = new double[rate.length];
        double exponent = integrate(y, rate, source);
        // From 0 the lap ends at y(T); from y0 it ends at y(T) + y0 exp(exponent).
        y[0] = -y[y.length - 1] / Math.expm1(exponent);
        integrate(y, rate, source);
        return y;
    }

    /** Fills y from its first entry, and returns the integral of the rate. */
    private double integrate(double[] y, double[] rate, double[] source) {
        double total = 0;
        for (int i = 1; i < y.length; i++) {
            double step = gap(i);
            double exponent = step * (rate[i - 1] + rate[i]) / 2;
            double gain = Math.expm1(exponent);
            double weight = exponent == 0 ? step : step * gain / exponent;
            y[i] = y[i - 1] * (1 + gain) + weight * (source[i - 1] + source[i]) / 2;
            total += exponent;
        }
        return total;
    }

    /** Differences, unlike the equations' right-hand sides, lose no digits on a stiff cycle. */
    private double[] derivative(double[] y) {
        int last = y.length - 1;
        double[] slope = new double[y.length];
        for (int i = 0; i <= last; i++) {
            int before = i == 0 ? last : i;
            int after = i == last ? 1 : i + 1;
            slope[i] = (y[after] - y[before - 1]) / (gap(before) + gap(after));
        }
        return slope;
    }

    private double gap(int station) {
        return stations.get(station).time() - stations.get(station - 1).time();
    }
}
