package org.quasipot.experiments.campaign;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Vec2;

/**
 * Planar double wells with U = W(s) + k u^2 / 2, where u = t - bend s^2 - slant s. Any drift -A grad U / 2 + g R grad U,
 * with R a quarter turn, has that quasipotential. Each is then written in turned coordinates with odd units of length,
 * time and U.
 */
final class PlanarModels {
    private static final String SHAPE = """
            [definitions]
            s = "%s*(x - %s) + %s*y"
            t = "%s*(x - %s) + %s*y"
            u = "t - %s*s^2 - %s*s"
            lean = "2*%s*s + %s"
            Ws = "s^3 - s + %s"
            Ut = "%s*u"
            Us = "Ws - Ut*lean"
            """;
    private static final String FRAME = """
            [drift]
            x = "%s*bs + %s*bt"
            y = "%s*bs + %s*bt"
            [noise]
            covariance = [["%s*ass + %s*ast + %s*att", "axy"], ["axy", "%s*ass + %s*ast + %s*att"]]
            [domain]
            x = ["%s", "%s"]
            y = ["%s", "%s"]
            """;

    private final Draw draw;
    private final TiltedWell well;
    private final double k;
    private final double bend;
    private final double slant;
    private final Mat2 frame;
    private final double offset;
    private final double pace;
    private final double height;

    PlanarModels(Draw draw) {
        this(draw, draw.between(-0.12, 0.12));
    }

    PlanarModels(Draw draw, double tilt) {
        this.draw = draw;
        well = new TiltedWell(tilt);
        k = draw.scale(0.7, 6);
        bend = draw.between(-0.45, 0.45);
        slant = draw.between(-0.3, 0.3);
        double angle = draw.between(0, 2 * Math.PI);
        boolean oddUnits = draw.chance(0.6);
        Mat2 units = oddUnits ? Mat2.diagonal(draw.scale(1e-3, 1e3), draw.scale(1e-3, 1e3)) : Mat2.IDENTITY;
        frame = units.times(new Mat2(Math.cos(angle), -Math.sin(angle), Math.sin(angle), Math.cos(angle)));
        offset = oddUnits ? units.xx() * draw.between(-30, 30) : 0;
        pace = oddUnits ? draw.scale(1e-3, 1e3) : 1;
        height = oddUnits ? draw.scale(1e-3, 1e3) : 1;
    }

    /** Noise that is about as strong in all directions, and a flow that turns up to five times as fast as it falls. */
    Known rotating() {
        return general(draw.scale(0.5, 2), draw.between(-0.5, 0.5), draw.sign() * draw.scale(0.3, 5), 0);
    }

    /** One variable relaxes 10 to 300 times as fast as the other. */
    Known stiff() {
        return general(draw.scale(10, 300) / k, 0, draw.between(-0.5, 0.5), 0);
    }

    /** One direction has up to a thousandth of the other's noise, or the two are closely correlated. */
    Known anisotropic() {
        return draw.chance(0.5)
                ? general(draw.scale(1e-3, 0.1), 0, draw.between(-3, 3), 0)
                : general(1, draw.sign() * (1 - draw.scale(0.005, 0.2)), draw.between(-3, 3), 0);
    }

    Known stateDependent() {
        return general(draw.scale(0.2, 5), draw.between(-0.7, 0.7), draw.between(-3, 3), draw.between(0.2, 0.6));
    }

    /** Here s moves on its own, so its mean time is a quadrature at any eps. */
    Known timed() {
        double swing = draw.between(0, 0.5);
        double across = draw.scale(0.5, 30) / k;
        String law = Draw.fill("""
                ass = "1 + %s*sin(2*s)"
                ast = "ass*lean"
                att = "ass*lean^2 + %s"
                bs = "-ass*Ws/2"
                bt = "lean*bs - %s*Ut/2"
                """, swing, across, across);
        DoubleUnaryOperator a = s -> 1 + swing * Math.sin(2 * s);
        double prefactor = 4
                * Math.PI
                / a.applyAsDouble(well.start())
                / Math.sqrt(-well.curvature(well.start()) * well.curvature(well.saddle()));
        return known(law, prefactor, Optional.of(eps -> well.meanTime(a, eps / height, -3) / pace));
    }

    /**
     * Takes the variance of t over that of s, their correlation, the rate of turning over that of falling, and the share
     * by which the noise and the turning vary.
     */
    private Known general(double variance, double correlation, double turning, double swing) {
        double mixed = correlation * Math.sqrt(variance);
        double g = turning * Math.sqrt(variance - mixed * mixed) / 2;
        String law = Draw.fill("""
                ass = "1 + %s*sin(2*s + t)"
                ast = "%s*ass"
                att = "%s*ass"
                g = "%s*(1 + %s*cos(s - 2*t))"
                bs = "-(ass*Us + ast*Ut)/2 - g*Ut"
                bt = "-(ast*Us + att*Ut)/2 + g*Us"
                """, swing, mixed, variance, g, swing);
        // With constant coefficients the density is exactly exp(-U / eps), and Eyring and Kramers' formula holds.
        Mat2 jacobian = new Mat2(-0.5, -mixed / 2 - g, -mixed / 2 + g, -variance / 2).times(hessian(well.saddle()));
        double repulsion = jacobian.trace() / 2 + Math.sqrt(Math.pow(jacobian.trace() / 2, 2) - jacobian.determinant());
        double prefactor =
                2 * Math.PI / repulsion * Math.sqrt(-well.curvature(well.saddle()) / well.curvature(well.start()));
        return known(law, swing == 0 ? prefactor : Double.NaN, Optional.empty());
    }

    private Mat2 hessian(double s) {
        double lean = 2 * bend * s + slant;
        return Mat2.symmetric(well.curvature(s) + k * lean * lean, -k * lean, k);
    }

    private Known known(String law, double prefactor, Optional<DoubleUnaryOperator> time) {
        Mat2 back = frame.inverse();
        Mat2 f = frame;
        double noise = pace / height;
        Domain box = box(well.value(well.saddle()) + draw.between(0.4, 1.5) * well.barrier());
        String toml = Draw.fill(
                        SHAPE,
                        back.xx(),
                        offset,
                        back.xy(),
                        back.yx(),
                        offset,
                        back.yy(),
                        bend,
                        slant,
                        bend,
                        slant,
                        well.tilt(),
                        k)
                + law
                + Draw.fill(
                        "axy = \"%s*ass + %s*ast + %s*att\"\n",
                        noise * f.xx() * f.yx(), noise * (f.xx() * f.yy() + f.xy() * f.yx()), noise * f.xy() * f.yy())
                + Draw.fill(
                        FRAME,
                        pace * f.xx(),
                        pace * f.xy(),
                        pace * f.yx(),
                        pace * f.yy(),
                        noise * f.xx() * f.xx(),
                        2 * noise * f.xx() * f.xy(),
                        noise * f.xy() * f.xy(),
                        noise * f.yx() * f.yx(),
                        2 * noise * f.yx() * f.yy(),
                        noise * f.yy() * f.yy(),
                        box.xMin(),
                        box.xMax(),
                        box.yMin(),
                        box.yMax());
        double floor = well.value(well.start());
        double saddle = well.saddle();
        Known.Wells wells = new Known.Wells(
                (x, y) -> {
                    Vec2 z = back.times(new Vec2(x - offset, y));
                    return height * (well.value(z.x()) - floor + k * Math.pow(z.y() - valley(z.x()), 2) / 2);
                },
                (x, y) -> back.times(new Vec2(x - offset, y)).x() < saddle,
                height * Math.min(0, well.value(well.end()) - floor));
        return new Known(
                toml,
                point(well.start(), 0).toArray(),
                height * well.barrier(),
                prefactor / pace,
                time,
                Optional.of(wells));
    }

    /** Returns the rectangle around a level set of U. */
    private Domain box(double level) {
        DoubleSummaryStatistics x = new DoubleSummaryStatistics();
        DoubleSummaryStatistics y = new DoubleSummaryStatistics();
        for (int step = -250; step <= 250; step++) {
            double s = step / 100.0;
            for (int side = -1; side <= 1 && well.value(s) < level; side += 2) {
                Vec2 point = point(s, side * Math.sqrt(2 * (level - well.value(s)) / k));
                x.accept(point.x());
                y.accept(point.y());
            }
        }
        return new Domain(x.getMin(), x.getMax(), y.getMin(), y.getMax());
    }

    private Vec2 point(double s, double u) {
        return frame.times(new Vec2(s, u + valley(s))).plus(new Vec2(offset, 0));
    }

    private double valley(double s) {
        return s * (bend * s + slant);
    }
}
