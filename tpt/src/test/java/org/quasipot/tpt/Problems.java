package org.quasipot.tpt;

import java.util.function.DoubleUnaryOperator;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Region;
import org.quasipot.core.model.Model;

/** The models and regions that the tests share. */
final class Problems {
    static final Model MAIER_STEIN = Model.example("maier-stein");
    static final Region LEFT = disc(-1, 0, 0.3);
    static final Region RIGHT = disc(1, 0, 0.3);

    private Problems() {}

    static Region disc(double centreX, double centreY, double radius) {
        return (x, y) -> (x - centreX) * (x - centreX) + (y - centreY) * (y - centreY) < radius * radius;
    }

    static Model model(String dx, String dy, String covariance, String xRange, String yRange) {
        return Model.parse(
                String.join(
                        "\n",
                        "[drift]",
                        "x = '" + dx + "'",
                        "y = '" + dy + "'",
                        "[noise]",
                        "covariance = " + covariance,
                        "[domain]",
                        "x = " + xRange,
                        "y = " + yRange),
                "test");
    }

    /** Returns the mean time from a to b in one variable with unit noise, the drift -V' and a reflecting end at {@code wall}. */
    static double quadrature(DoubleUnaryOperator potential, double eps, double wall, double a, double b) {
        int steps = 200_000;
        double h = (b - wall) / steps;
        double mass = 0;
        double time = 0;
        for (int k = 0; k < steps; k++) {
            double x = wall + (k + 0.5) * h;
            double weight = Math.exp(-2 * potential.applyAsDouble(x) / eps);
            time += x > a ? (mass + weight * h / 2) / weight * h : 0;
            mass += weight * h;
        }
        return 2 * time / eps;
    }

    static TransitionPaths solve(Model model, int n, double eps, Region a, Region b) {
        return solve(model, Mesh.of(model.domain(), n), eps, a, b);
    }

    static TransitionPaths solve(Model model, Mesh mesh, double eps, Region a, Region b) {
        return new TransitionPathSolver(Scheme.FITTED, 1).solve(model.sde(), mesh, eps, a, b);
    }
}
