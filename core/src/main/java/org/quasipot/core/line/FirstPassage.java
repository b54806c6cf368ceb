package org.quasipot.core.line;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * The mean time that a diffusion takes from a point to a target on either side, by Green's function:
 *
 * <pre>T = (2 / eps) integral of m(z) R(left, min(x, z)) R(max(x, z), right) / R(left, right) dz</pre>
 *
 * with the speed measure m and the scale R of a {@link ScaleGrid}. A side without a target reflects, and its R cancels.
 *
 * @param left the target on the left, or negative infinity for none
 * @param right the target on the right, or positive infinity for none
 */
record FirstPassage(Potential potential, double start, double left, double right) {
    /** Returns the time, or nothing if the quadrature cannot follow exp(S / eps). */
    Optional<LineTime> at(double eps) {
        double height = ScaleGrid.UNDERFLOW * eps;
        double from = Double.isFinite(left) ? left : potential.endOfTail(start, potential.low(), height);
        double to = Double.isFinite(right) ? right : potential.endOfTail(start, potential.high(), height);
        double nearerFrom = Double.isFinite(left) ? left : clearOfTrap(from, eps);
        double nearerTo = Double.isFinite(right) ? right : clearOfTrap(to, eps);
        Optional<LineTime> whole = between(from, to, eps);
        if (nearerFrom == from && nearerTo == to) {
            return whole;
        }
        return whole.flatMap(time -> between(nearerFrom, nearerTo, eps)
                .map(cut -> new LineTime(time.log10(), time.error() + time.differenceFrom(cut))));
    }

    /**
     * The integral diverges at an end without noise that holds paths for good. So the time is finite only as far as it does
     * not depend on the last millionth of the way there, and the change without that counts as error.
     */
    private double clearOfTrap(double end, double eps) {
        return end != start
                        && PowerEnd.isNoiseless(potential, end, start)
                        && PowerEnd.at(potential, eps, end, start).isEmpty()
                ? end + 1e-6 * (start - end)
                : end;
    }

    private Optional<LineTime> between(double from, double to, double eps) {
        return ScaleGrid.through(potential, eps, DoubleStream.of(from, start, to))
                .map(grid -> LineTime.of(logTime(grid, eps), logTime(grid.halved(potential, eps), eps)))
                .filter(time -> Double.isFinite(time.log10() + time.error()));
    }

    private double logTime(ScaleGrid grid, double eps) {
        int middle = grid.indexOf(start);
        int last = grid.size() - 1;
        IntToDoubleFunction fromLeft = Double.isFinite(left) ? grid.logScale(0, last) : k -> 0;
        IntToDoubleFunction toRight = Double.isFinite(right) ? grid.logScale(last, 0) : k -> 0;
        double whole = Double.isFinite(left + right) ? toRight.applyAsDouble(0) : 0;
        return Math.log(2 / eps)
                - whole
                + grid.logIntegral(
                        0,
                        last,
                        k -> grid.logSpeed(k)
                                + fromLeft.applyAsDouble(Math.min(k, middle))
                                + toRight.applyAsDouble(Math.max(k, middle)));
    }
}
