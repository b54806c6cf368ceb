package org.quasipot.core.regions;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.quasipot.core.geometry.Vec2;

/** An ellipse along the axes, with numbers short enough to print. */
final class Ellipse implements Patch {
    /** The centre gets this many more decimals than the radius, which moves it by at most 0.5% of that. */
    private static final int CENTRE_DECIMALS = 1;

    private final Vec2 centre;
    private final Vec2 radii;

    Ellipse(Vec2 centre, Vec2 radii) {
        BigDecimal radiusX = Patch.rounded(radii.x());
        BigDecimal radiusY = Patch.rounded(radii.y());
        this.radii = new Vec2(radiusX.doubleValue(), radiusY.doubleValue());
        this.centre = new Vec2(roundedFor(radiusX, centre.x()), roundedFor(radiusY, centre.y()));
    }

    static double roundedFor(BigDecimal radius, double coordinate) {
        int decimals = radius.scale() + 2 - radius.precision() + CENTRE_DECIMALS;
        return BigDecimal.valueOf(coordinate)
                .setScale(decimals, RoundingMode.HALF_UP)
                .doubleValue();
    }

    @Override
    public boolean contains(double x, double y) {
        if (Math.abs(x - centre.x()) > radii.x()) {
            return false;
        }
        double u = (x - centre.x()) / radii.x();
        double v = (y - centre.y()) / radii.y();
        return u * u + v * v < 1;
    }

    @Override
    public String describe(List<String> variables) {
        return term(variables.get(0), centre.x(), radii.x()) + " + " + term(variables.get(1), centre.y(), radii.y())
                + " < 1";
    }

    private static String term(String variable, double centre, double radius) {
        return "(" + offset(variable, centre) + "/" + Patch.text(BigDecimal.valueOf(radius)) + ")^2";
    }

    /** Writes a variable less a number. */
    static String offset(String variable, double centre) {
        return centre == 0
                ? variable
                : "(" + variable + (centre < 0 ? " + " : " - ") + Patch.text(BigDecimal.valueOf(Math.abs(centre)))
                        + ")";
    }
}
