package org.quasipot.core.paths;

import java.util.Optional;
import org.quasipot.core.internal.Vectors;

/** How a route meets the walls, and what that does to its prefactor. */
final class WallContact {
    /** An equilibrium within this relative distance of a wall lies on it. */
    private static final double ON_WALL = 1e-7;

    /** A wall whose springs hold less than this share of the action, on the coarsest grid, is not touched. */
    private static final double TOUCHED = 1e-10;

    /** A current or drift across a wall below this share of its terms is none. */
    private static final double NONE = 1e-6;

    /** The action that the springs hold, which is also what they have saved the path, to first order. */
    final double strain;

    /** Whether the path presses on a wall where the drift points into it, so that sliding would be cheaper. */
    final boolean slides;

    /** Why the prefactor of the open space does not apply; or nothing, if it does after multiplication by the factor. */
    final Optional<String> objection;

    final double factor;

    WallContact(Setting setting, Minimum minimum) {
        Polygon path = minimum.path();
        PathPoint point = setting.point(0);
        double held = 0;
        double pushed = 0;
        for (Face wall : setting.walls) {
            for (int k = 0; k < path.segments(); k++) {
                double[] middle = path.along(k, 0.5);
                double depth = wall.value(middle);
                if (depth < 0) {
                    held += depth * depth / (2 * path.duration(k));
                    double[] x = setting.units.multiplied(middle);
                    setting.space.project(x);
                    double[] onWall = setting.units.divided(x);
                    double inflow =
                            Vectors.dot(wall.gradient(onWall), point.setInMomentum(onWall, new double[setting.n]).hp);
                    pushed += inflow < 0 ? inflow * inflow * path.duration(k) : 0;
                }
            }
        }
        strain = held;
        slides = pushed > NONE * minimum.action();
        int[] atStart = wallsAt(setting, setting.attractor.at);
        factor = atStart.length == 0 ? 1 : 0.5;
        if (wallsAt(setting, minimum.goal().arrival(path)).length > 0) {
            objection = Optional.of("the saddle lies on a wall");
        } else if (held > TOUCHED * minimum.action()) {
            objection = Optional.of("the path runs along a wall");
        } else if (atStart.length > 1
                || (atStart.length == 1 && isCrossedByCurrent(setting, setting.walls.get(atStart[0])))) {
            objection = Optional.of("the attractor lies on a wall, which changes the density around it");
        } else {
            objection = Optional.empty();
        }
    }

    private static int[] wallsAt(Setting setting, double[] z) {
        return setting.space.wallsWithin(setting.units.multiplied(z), ON_WALL);
    }

    /**
     * The attractor's Gaussian carries the current (J S + A / 2) Hess U z. If none of it crosses a wall through the
     * attractor, the wall leaves the density as it is and halves its mass.
     */
    private static boolean isCrossedByCurrent(Setting setting, Face wall) {
        double[] normal = wall.gradient(setting.attractor.at);
        double[] diffusive = Dense.scaled(0.5, Dense.times(setting.attractor.covariance, normal));
        double[] pulled = new double[setting.n];
        Dense.addTransposedProduct(pulled, 1, setting.attractor.jacobian, normal);
        double[] current = Vectors.plus(diffusive, 1, Dense.times(setting.spread, pulled));
        return !(Dense.form(setting.metric, current) <= NONE * NONE * Dense.form(setting.metric, diffusive));
    }
}
