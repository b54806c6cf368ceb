package org.quasipot.core.line;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.quasipot.core.internal.Bisection;
import org.quasipot.core.sde.Hamiltonian;

/**
 * The integral S of the {@linkplain ZeroEnergyCurve momentum} along a line or round a circle. S is monotone between
 * neighbouring equilibria, and each such slope is integrated from its own foot, so a shallow well beside a high wall
 * keeps its digits. On a circle, positions count the turns. Immutable.
 */
final class Potential {
    private record Slope(double low, double high, boolean rises, Antiderivative height) {}

    /** The part of a slope between two points, which lie {@code shift} further along the line than these. */
    private record Part(Slope slope, double low, double high, double shift) {
        double height() {
            double foot = slope.height().at(slope.rises() ? low : high);
            return Double.isFinite(foot) ? slope.height().at(slope.rises() ? high : low) - foot : foot;
        }

        double error() {
            return slope.height().errorAt(slope.rises() ? high : low);
        }
    }

    /** Within this share of the line from where the noise ends, S may be infinite by rounding, while a {@link PowerEnd} holds mass. */
    private static final double BESIDE_END = 1e-12;

    private final Hamiltonian hamiltonian;
    private final double low;
    private final double high;
    private final boolean periodic;
    private final List<Slope> slopes = new ArrayList<>();

    /** Takes the interval, and the points in it at which the drift may change sign. */
    Potential(Hamiltonian hamiltonian, double low, double high, boolean periodic, DoubleStream equilibria) {
        this.hamiltonian = hamiltonian;
        this.low = low;
        this.high = high;
        this.periodic = periodic;
        double[] marks = DoubleStream.concat(equilibria, DoubleStream.of(low, high))
                .map(x -> x + 0.0)
                .sorted()
                .distinct()
                .toArray();
        ZeroEnergyCurve curve = curve();
        for (int k = 1; k < marks.length; k++) {
            double from = marks[k - 1];
            double to = marks[k];
            boolean rises = Arrays.stream(GaussRule.sample(curve::drift, from, to))
                            .filter(Double::isFinite)
                            .sum()
                    < 0;
            slopes.add(new Slope(
                    from, to, rises, new Antiderivative(curve::momentum, rises ? from : to, rises ? to : from)));
        }
    }

    ZeroEnergyCurve curve() {
        return new ZeroEnergyCurve(hamiltonian);
    }

    double low() {
        return low;
    }

    double high() {
        return high;
    }

    boolean isPeriodic() {
        return periodic;
    }

    /** Returns the point of the interval that stands for a position. */
    double wrap(double x) {
        return periodic ? x - (high - low) * Math.floor((x - low) / (high - low)) : x;
    }

    /** Returns S(to) - S(from). */
    double change(double from, double to) {
        double sum = 0;
        for (Part part : parts(from, to)) {
            sum += part.slope().rises() == from < to ? part.height() : -part.height();
        }
        return sum;
    }

    /** Returns the least action of the direct way from one point to another: the sum of its climbs. */
    double action(double from, double to) {
        return climbs(from, to).mapToDouble(Part::height).sum();
    }

    double actionError(double from, double to) {
        return climbs(from, to).mapToDouble(Part::error).sum();
    }

    /** Returns, in order, two points and those between them that cut S into smooth and monotone pieces. */
    double[] cuts(double from, double to) {
        DoubleStream inner = parts(from, to).stream()
                .flatMapToDouble(
                        part -> DoubleStream.concat(part.slope().height().joints(), DoubleStream.of(part.low()))
                                .filter(x -> x >= part.low() && x < part.high())
                                .map(x -> x + part.shift()))
                .filter(x -> x > Math.min(from, to) && x < Math.max(from, to));
        return DoubleStream.concat(inner, DoubleStream.of(from, to))
                .sorted()
                .distinct()
                .toArray();
    }

    /**
     * Returns the point, on the way from one point to an end of the line, beyond which S stays more than a given height
     * above its lowest value on that way; or the end itself.
     */
    double endOfTail(double from, double end, double height) {
        double[] cuts = cuts(from, end);
        double lowest = 0;
        double level = 0;
        int last = 0;
        IntToDoubleFunction cut = k -> cuts[from < end ? k : cuts.length - 1 - k];
        for (int k = 1; k < cuts.length; k++) {
            level += change(cut.applyAsDouble(k - 1), cut.applyAsDouble(k));
            lowest = level < lowest ? level : lowest;
            last = level - lowest <= height ? k : last;
        }
        if (last == cuts.length - 1) {
            return end;
        }
        double inner = cut.applyAsDouble(last);
        double tail = Bisection.boundary(x -> change(inner, x) <= height, inner, cut.applyAsDouble(last + 1));
        double beyond = tail + Math.copySign(BESIDE_END * (high - low), end - from);
        if (Math.abs(end - tail) < BESIDE_END * (high - low)) {
            return end;
        }
        ZeroEnergyCurve curve = curve();
        return curve.variance(tail) > 0 && !(curve.variance(beyond) > 0)
                ? Bisection.boundary(x -> curve.variance(x) > 0, tail, beyond)
                : tail;
    }

    private Stream<Part> climbs(double from, double to) {
        return parts(from, to).stream().filter(part -> part.slope().rises() == from < to);
    }

    private List<Part> parts(double one, double other) {
        double from = Math.min(one, other);
        double to = Math.max(one, other);
        double period = high - low;
        // Whole turns are added and taken off again, which may leave a sliver of the next slope.
        double sliver = periodic ? 8 * Math.ulp(Math.abs(from) + Math.abs(to) + period) : 0;
        List<Part> parts = new ArrayList<>();
        long lastTurn = periodic ? (long) Math.floor((to - low) / period) : 0;
        for (long turn = periodic ? (long) Math.floor((from - low) / period) : 0; turn <= lastTurn; turn++) {
            double shift = turn * period;
            for (Slope slope : slopes) {
                Part part =
                        new Part(slope, Math.max(slope.low(), from - shift), Math.min(slope.high(), to - shift), shift);
                if (part.high() - part.low() > sliver) {
                    parts.add(part);
                }
            }
        }
        return parts;
    }
}
