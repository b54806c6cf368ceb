package org.quasipot.core.paths;

import java.util.Optional;
import org.quasipot.core.internal.Vectors;

/**
 * A path that comes close to its saddle and climbs to it once more, or returns to the attractor, can be a local minimum
 * of the action. The piece without the loop is cheaper.
 */
final class Loops {
    /** A path is close to one of its ends within this share of its extent. */
    private static final double CLOSE = 0.15;

    /** A loop is worth cutting if it costs this share of the action. */
    private static final double COSTLY = 0.05;

    private Loops() {}

    /** Returns the path without its loops, if it has any. */
    static Optional<Polygon> cut(Setting setting, Minimum minimum) {
        Polygon path = minimum.path();
        double[] rise = path.rise();
        double cost = COSTLY * rise[path.segments()];
        double close = CLOSE * path.extent(setting.attractor.at);
        double[] end = minimum.goal().arrival(path);
        int last = 1;
        while (last < path.segments()
                && !(rise[path.segments()] - rise[last] > cost && isPass(path, last, end, close))) {
            last++;
        }
        double[][] hessian = setting.attractorHessian(minimum.delta());
        int first = last - 1;
        while (first > 0
                && !(isPass(path, first, setting.attractor.at, close)
                        && rise[first]
                                > cost
                                        + Dense.form(
                                                hessian, Vectors.plus(path.corner(first), -1, setting.attractor.at)))) {
            first--;
        }
        return first > 0 || last < path.segments()
                ? Optional.of(path.part(first, last).build())
                : Optional.empty();
    }

    /** Tells whether a corner is closer to a point than its neighbours, and close. */
    private static boolean isPass(Polygon path, int k, double[] point, double close) {
        double distance = Dense.distance(path.corner(k), point);
        return distance < close
                && distance < Dense.distance(path.corner(k - 1), point)
                && distance <= Dense.distance(path.corner(k + 1), point);
    }
}
