package org.quasipot.core.line;

import java.util.Optional;

/**
 * The last sliver before an end of the line at which the noise vanishes, and towards which the density grows or falls as a
 * power of the distance, as in Wright and Fisher's model. Much of the mass can lie nearer to the end than a double can
 * tell, so the sliver is integrated as that power.
 *
 * @param inner the sliver's other end
 * @param speedPower the power in the integral of the speed measure, which is positive
 * @param scalePower that in the integral of the scale. The end can be reached only if it is positive
 */
record PowerEnd(double end, double inner, double speedPower, double scalePower) {
    /** The sliver is this share of the way to the next given point, and the power law errs by about as much. */
    private static final double SHARE = 1e-9;

    /** It spans at least so many doubles, so that the nodes beside it are placed to six digits. */
    private static final double FEWEST_DOUBLES = 1e6;

    /** A power below this is the rounding of zero, and two that differ by a thousandth of their size are no law. */
    private static final double LEAST_POWER = 1e-6;

    private static final double STEADY = 1e-3;

    /** Returns the sliver at an end of a grid, if it is such an end. */
    static Optional<PowerEnd> at(Potential potential, double eps, double end, double next) {
        ZeroEnergyCurve curve = potential.curve();
        double step = step(end, next);
        if (!isNoiseless(potential, end, next) || 4 * Math.abs(step) > Math.abs(next - end)) {
            return Optional.empty();
        }
        PowerEnd sliver = measured(curve, eps, end, end + step);
        double change = measured(curve, eps, end, end + 2 * step).speedPower - sliver.speedPower;
        return sliver.speedPower > LEAST_POWER && Math.abs(change) < STEADY * sliver.speedPower
                ? Optional.of(sliver)
                : Optional.empty();
    }

    /** Tells whether the noise vanishes at an end of a grid, up to the rounding of the line's coordinates. */
    static boolean isNoiseless(Potential potential, double end, double next) {
        ZeroEnergyCurve curve = potential.curve();
        double step = step(end, next);
        double rounding = 4 * Math.ulp(Math.max(Math.abs(potential.low()), Math.abs(potential.high())));
        double share = curve.variance(end) / curve.variance(end + step);
        return !potential.isPeriodic() && !(share > Math.min(0.5, rounding / Math.abs(step)));
    }

    private static double step(double end, double next) {
        return Math.copySign(Math.max(SHARE * Math.abs(next - end), FEWEST_DOUBLES * Math.ulp(end)), next - end);
    }

    /** Returns the half of the sliver that lies at the end. */
    PowerEnd halved(ZeroEnergyCurve curve, double eps) {
        return measured(curve, eps, end, (end + inner) / 2);
    }

    /** Reads the powers off the model at the inner end. */
    private static PowerEnd measured(ZeroEnergyCurve curve, double eps, double end, double inner) {
        double nearer = (end + inner) / 2;
        double ofVariance =
                Math.log(curve.variance(inner) / curve.variance(nearer)) / Math.log((inner - end) / (nearer - end));
        double ofScale = (inner - end) * curve.momentum(inner) / eps;
        return new PowerEnd(end, inner, 1 - ofScale - ofVariance, 1 + ofScale);
    }

    /** Tells whether a point lies in the sliver, and is not its inner end. */
    boolean holds(double x) {
        return Math.abs(x - end) < Math.abs(inner - end);
    }
}
