package org.quasipot.core.paths;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A path from an attractor to an exit whose action is a local minimum. {@link Relaxation} finds them. Immutable. */
public final class Route {
    /** A route is handed out with at most about this many stations. */
    private static final int MOST_STATIONS = 2000;

    private final Setting setting;
    private final Polygon path;
    private final double[] arrival;
    private final double action;
    private final double error;
    private final double logPrefactor;
    private final @Nullable Passage passage;
    private final Optional<String> wallObjection;
    private final boolean slides;

    Route(
            Setting setting,
            Minimum minimum,
            double action,
            double error,
            double logPrefactor,
            @Nullable Passage passage,
            Optional<String> wallObjection,
            boolean slides) {
        this.setting = setting;
        path = minimum.path();
        arrival = minimum.goal().arrival(path);
        this.action = action;
        this.error = error;
        this.logPrefactor = logPrefactor;
        this.passage = passage;
        this.wallObjection = wallObjection;
        this.slides = slides;
    }

    public double action() {
        return action;
    }

    /** Returns the estimated absolute error of the action. */
    public double error() {
        return error;
    }

    /** Returns P in the mean time P exp(action / eps) that escape would take by this route alone, if it exists. */
    public OptionalDouble fluxPrefactor() {
        return Double.isNaN(logPrefactor) ? OptionalDouble.empty() : OptionalDouble.of(Math.exp(logPrefactor));
    }

    /**
     * Tells whether the path presses on a wall where the drift points into it. Reflection there makes a path cheaper,
     * which the action leaves out, so it is only an upper bound.
     */
    public boolean slides() {
        return slides;
    }

    /** Returns points along the path. The first is the attractor, and the last the exit. */
    public List<Station> stations() {
        double[] rise = path.rise();
        double scale = action / rise[path.segments()];
        double[] rest = new double[setting.n];
        List<Station> stations = new ArrayList<>(List.of(station(setting.attractor.at, rest, rest, 0, 0, 0)));
        int stride = 1 + path.segments() / MOST_STATIONS;
        double time = 0;
        for (int k = 0; k < path.segments(); k++) {
            if (k % stride == 0) {
                stations.add(station(
                        path.along(k, 0.5),
                        path.momentum(k),
                        path.velocity(k),
                        time + path.duration(k) / 2,
                        scale * (rise[k] + rise[k + 1]) / 2,
                        passage == null ? Double.NaN : passage.logC[k]));
            }
            time += path.duration(k);
        }
        int last = path.segments() - 1;
        stations.add(station(arrival, path.momentum(last), path.velocity(last), time, action, Double.NaN));
        return List.copyOf(stations);
    }

    private Station station(double[] z, double[] momentum, double[] velocity, double time, double spent, double logC) {
        Units units = setting.units;
        double[] x = units.multiplied(z);
        setting.space.project(x);
        return new Station(x, units.divided(momentum), units.multiplied(velocity), time, spent, logC);
    }

    Polygon path() {
        return path;
    }

    double logPrefactor() {
        return logPrefactor;
    }

    Optional<Passage> passage() {
        return Optional.ofNullable(passage);
    }

    Optional<String> wallObjection() {
        return wallObjection;
    }
}
