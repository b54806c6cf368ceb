package org.quasipot.core.escape;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.paths.Route;
import org.quasipot.core.paths.Routes;

/** One way out of a basin. {@link Escape} finds them. Immutable. */
public final class Exit {
    /** What bounds the basin at an exit. */
    public enum Kind {
        SADDLE,
        UNSTABLE_CYCLE,
        NON_HYPERBOLIC_POINT
    }

    private final Gate gate;
    private final Routes routes;

    private final List<List<Vec2>> paths;
    private final String note;

    Exit(Gate gate, Routes routes, List<List<Vec2>> paths, String note) {
        this.gate = gate;
        this.routes = routes;
        this.paths = List.copyOf(paths);
        this.note = note;
    }

    public Kind kind() {
        return gate.kind();
    }

    /** Returns the equilibrium, or the leftmost point of the cycle. */
    public Vec2 at() {
        return gate.at();
    }

    /** Returns the attractor that the flow reaches beyond the exit, or nothing if it reaches none in the domain. */
    public Optional<Attractor> destination() {
        return gate.destination();
    }

    /** Tells whether the flow beyond this saddle comes back to the same attractor, as in an excitable system. */
    public boolean returns() {
        return gate.returns();
    }

    /** Returns the action of the relaxed path, or the {@linkplain #meshBarrier mesh's barrier} if there is none. */
    public double barrier() {
        return routes.cheapest().map(Route::action).orElse(gate.level());
    }

    /** Returns U at the exit, as the solver found it. */
    public double meshBarrier() {
        return gate.level();
    }

    /** Returns the estimated absolute error of the barrier, if the path was relaxed. */
    public OptionalDouble barrierError() {
        return routes.cheapest().stream().mapToDouble(Route::error).findFirst();
    }

    /**
     * Returns P in the mean time P exp(barrier / eps) that escape would take if this were the only exit. The rates of
     * equally cheap paths are added. It is absent where the formula of Bouchet and Reygner does not apply; the note says why.
     */
    public OptionalDouble prefactor() {
        return routes.prefactor();
    }

    /**
     * Returns P from the flux of escaping paths. It equals the {@linkplain #prefactor prefactor} where that exists, and
     * needs no Hessian of U at the saddle. It rests on formal asymptotics, checked against transition path theory.
     */
    public OptionalDouble fluxPrefactor() {
        return routes.fluxPrefactor();
    }

    /** Returns the cheapest paths from the attractor to the exit: more than one if they cost the same. */
    public List<List<Vec2>> paths() {
        return paths;
    }

    /** Returns what a reader of the numbers should know, in whole sentences; empty if there is nothing. */
    public String note() {
        return note;
    }

    /** Returns every relaxed path to this exit, cheapest first: none if the barrier is the mesh's. */
    public List<Route> routes() {
        return routes.all();
    }

    Routes rivals() {
        return routes;
    }
}
