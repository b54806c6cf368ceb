package org.quasipot.experiments.campaign;

import java.util.Optional;

/**
 * Schloegl's bistable network, with the births w+ = e3 + e1 x^2 and the deaths w- = e2 x + x^3, whose quasipotential has the
 * slope log(w- / w+). A second species joins it in a one-way cycle 0 -> x -> y -> 0 that is complex balanced, so that U only
 * gains the term y log(y / mean) - y + mean.
 */
final class Networks {
    private final Draw draw;
    private final double start;
    private final double saddle;
    private final double end;
    private final double e1;
    private final double e2;
    private final double e3;
    private final double pace;

    Networks(Draw draw) {
        this.draw = draw;
        start = draw.scale(0.1, 100);
        saddle = start * draw.between(2, 4);
        // The far well is the deeper, so that it hardly matters where in it a transition ends.
        end = saddle * draw.between(2.5, 3);
        e1 = start + saddle + end;
        e2 = start * saddle + saddle * end + end * start;
        e3 = start * saddle * end;
        pace = draw.scale(1e-2, 1e2) / e2;
    }

    Known oneSpecies() {
        double prefactor = 2 * Math.PI / (pace * births(start) * Math.sqrt(-curvature(start) * curvature(saddle)));
        return new Known(
                schloegl(0) + Draw.fill("[domain]\nx = [0, '%s']\n", 1.6 * end),
                new double[] {start},
                u(saddle),
                prefactor,
                Optional.of(this::meanTime),
                new Known.Wells(x -> u(x[0]), x -> x[0] < saddle, Math.min(0, u(end))));
    }

    Known twoSpecies() {
        double mean = saddle * draw.scale(0.2, 2);
        double cycle = births(start) * draw.scale(0.1, 2);
        String more = Draw.fill(
                """
                "x -> y" = "%s*(%s*x + x^3)/(%s + %s*x^2)"
                "y -> 0" = "%s*y"
                [domain]
                x = [0, "%s"]
                y = [0, "%s"]
                """,
                pace * cycle,
                e2,
                e3,
                e1,
                pace * cycle / mean,
                1.6 * end,
                mean + 2 * u(saddle) + 3 * Math.sqrt(mean * u(saddle)));
        return new Known(
                schloegl(cycle) + more,
                new double[] {start, mean},
                u(saddle),
                Double.NaN,
                Optional.empty(),
                new Known.Wells(x -> u(x[0]) + entropy(x[1], mean) + mean, x -> x[0] < saddle, Math.min(0, u(end))));
    }

    private String schloegl(double furtherBirths) {
        return Draw.fill("""
                [reactions]
                "0 -> x" = "%s"
                "x -> 0" = "%s*x"
                "2 x -> 3 x" = "%s*x^2"
                "3 x -> 2 x" = "%s*x^3"
                """, pace * (e3 + furtherBirths), pace * e2, pace * e1, pace);
    }

    private double births(double x) {
        return e3 + e1 * x * x;
    }

    private double deaths(double x) {
        return x * (e2 + x * x);
    }

    private double curvature(double x) {
        return (e2 + 3 * x * x) / deaths(x) - 2 * e1 * x / births(x);
    }

    private double u(double x) {
        return primitive(x) - primitive(start);
    }

    private double primitive(double x) {
        double inDeaths = Math.sqrt(e2);
        double inBirths = Math.sqrt(e3 / e1);
        return entropy(x, births(x) / (e2 + x * x))
                + 2 * inDeaths * Math.atan(x / inDeaths)
                - 2 * inBirths * Math.atan(x / inBirths);
    }

    private static double entropy(double x, double mean) {
        return x == 0 ? 0 : x * Math.log(x / mean) - x;
    }

    /** Sums the mean time of each step up, which is one birth's wait plus the step before for each death meanwhile. */
    private double meanTime(double eps) {
        double step = 0;
        double time = 0;
        for (int count = 0; count * eps < end; count++) {
            double x = count * eps;
            step = (eps / pace + deaths(x) * step) / births(x);
            time += count >= Math.rint(start / eps) ? step : 0;
        }
        return time;
    }
}
