package org.quasipot.core.escape;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.paths.Route;
import org.quasipot.core.paths.Routes;

/** One way out of a basin. {@link Escape} finds them. Immutable. */
public final class Exit {
    /** What bounds the basin at an exit. */
    public enum Kind {
        SADDLE,
        UNSTABLE_CYCLE,
        NON_HYPERBOLIC_POINT,
        /** The drift jumps, and leads away on both sides. */
        JUMP,
        /** A variable reaches zero, where it stays. If the flow along that edge leads to a saddle, the exit is that saddle. */
        EXTINCTION,
        /** A region that was asked for is entered here, or by the flow from here. */
        REGION
    }

    private final Gate gate;
    private final Routes routes;

    private final List<List<Vec2>> paths;
    private final List<Notice> remarks;

    /** Takes the remarks that the gate and the routes do not imply. */
    Exit(Gate gate, Routes routes, List<List<Vec2>> paths, List<Notice> remarks) {
        this.gate = gate;
        this.routes = routes;
        this.paths = List.copyOf(paths);
        this.remarks = List.copyOf(remarks);
    }

    public Kind kind() {
        return gate.kind();
    }

    /** Returns the equilibrium, the leftmost point of the cycle, or the end of the cheapest path. */
    public Vec2 at() {
        return gate.at();
    }

    /** Returns the attractor that the flow reaches beyond the exit, or nothing if it reaches none in the domain. */
    public Optional<Attractor> destination() {
        return gate.beyond().destination();
    }

    /** Tells whether the flow beyond this saddle comes back to the same attractor, as in an excitable system. */
    public boolean returns() {
        return gate.beyond().returns();
    }

    /**
     * Returns the periods gained along each variable on the way to the destination. A phase slip has the attractor that it
     * leaves for its destination, and does not count as a return.
     */
    public List<Integer> winding() {
        return gate.beyond().winding();
    }

    /** Returns the action of the relaxed path, or the {@linkplain #meshBarrier mesh's barrier} if there is none. */
    public double barrier() {
        return routes.cheapest().map(Route::action).orElse(gate.level());
    }

    /** Returns U at the exit, as the solver found it: NaN if the valley of U is too narrow there for the nodes to tell. */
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
        return kind() == Kind.REGION ? OptionalDouble.empty() : routes.prefactor();
    }

    /**
     * Returns P from the flux of escaping paths. It equals the {@linkplain #prefactor prefactor} where that exists, and
     * needs no Hessian of U at the saddle. It rests on formal asymptotics, checked against transition path theory.
     */
    public OptionalDouble fluxPrefactor() {
        return kind() == Kind.REGION ? OptionalDouble.empty() : routes.fluxPrefactor();
    }

    /** Returns the cheapest paths from the attractor to the exit: more than one if they cost the same. They are not wrapped. */
    public List<List<Vec2>> paths() {
        return paths;
    }

    /** Returns what a reader of the numbers should know, in whole sentences; empty if there is nothing. */
    public String note() {
        return inSentences(remarks());
    }

    /** Returns the same as notes, each with its cause. */
    public List<Notice> remarks() {
        return remarksOn(routes);
    }

    /** Returns the remarks as they read when this exit stands for all that are as low. */
    List<Notice> remarksOn(Routes rivals) {
        List<Notice> all = new ArrayList<>();
        if (returns()) {
            all.add(EscapeNotice.EXCURSION.note());
        }
        if (rivals.tied().size() > 1) {
            all.add(EscapeNotice.TIED_PATHS.note(rivals.tied().size()));
        }
        if (kind() != Kind.REGION) {
            String reason = kind() == Kind.JUMP
                    ? "the drift jumps at the exit"
                    : rivals.objection().orElse("");
            rivals.objection()
                    .ifPresent(any -> all.add(
                            rivals.fluxPrefactor().isPresent()
                                    ? EscapeNotice.FLUX_PREFACTOR.note(
                                            reason,
                                            Numbers.digits(
                                                    rivals.fluxPrefactor().getAsDouble(), 4))
                                    : EscapeNotice.NO_FORMULA.note(reason)));
        }
        all.addAll(remarks);
        return List.copyOf(all);
    }

    static String inSentences(List<Notice> notices) {
        return String.join(
                " ",
                notices.stream()
                        .map(Notice::message)
                        .map(text -> Character.toUpperCase(text.charAt(0)) + text.substring(1) + ".")
                        .toList());
    }

    /** Returns this exit as a way into a region that the flow behind it enters. */
    Exit intoRegion() {
        Gate.Beyond onward =
                new Gate.Beyond(destination(), winding(), false, gate.beyond().line());
        return new Exit(
                new Gate(Kind.REGION, at(), gate.level(), onward, gate.approaches(), gate.aim()),
                routes,
                paths,
                Stream.concat(Stream.of(EscapeNotice.FLOW_ENTERS_REGION.note(at())), remarks.stream())
                        .toList());
    }

    /** Returns the lower of the barrier and the mesh's. */
    double level() {
        return gate.level() < barrier() ? gate.level() : barrier();
    }

    Gate gate() {
        return gate;
    }

    /** Returns every relaxed path to this exit, cheapest first: none if the barrier is the mesh's. */
    public List<Route> routes() {
        return routes.all();
    }

    Routes rivals() {
        return routes;
    }
}
