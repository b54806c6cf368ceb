package org.quasipot.core.escape;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.geometry.internal.Measures;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.march.Solution;
import org.quasipot.core.march.internal.SingularNoise;

/** The notes and warnings that go with the numbers of an escape. */
final class Remarks {
    /** A mesh that misses the relaxed barrier by more than this share may also have missed a cheaper route. */
    private static final double COARSE = 0.02;

    /** A relaxed barrier less certain than this share has fewer digits than are usually shown. */
    private static final double IMPRECISE = 1e-5;

    /** Behind an exit U is flat. It lies below the barrier there by at most about this share, through the mesh's error. */
    private static final double FLAT = 2e-3;

    private static final String USE_TPT = "Transition path theory (--tpt) gives the time.";

    private static final String RETURNS =
            "Both branches of this saddle lead back to the attractor, so crossing it is an excursion and no escape. ";

    private Remarks() {}

    static String onMeshExit(Gate gate, boolean fromCycle) {
        return (gate.returns() ? RETURNS : "") + whyNotRelaxed(gate, fromCycle)
                + ", so the barrier is the mesh's and there is no prefactor."
                + (gate.destination().isPresent() && !gate.returns() ? " " + USE_TPT : "");
    }

    static String onRelaxedExit(Gate gate, Routes routes, Optional<String> objection, boolean pastAnExit) {
        StringBuilder note = new StringBuilder(gate.returns() ? RETURNS : "");
        if (routes.tied().size() > 1) {
            note.append(routes.tied().size()).append(" paths cost the same, and their rates add. ");
        }
        if (objection.isPresent()) {
            note.append("The Bouchet-Reygner prefactor does not apply: " + objection.get() + ". ");
            routes.prefactor()
                    .ifPresent(flux ->
                            note.append(format("The flux of escaping paths gives P = %s. ", Numbers.digits(flux, 4))));
            note.append(USE_TPT + " ");
        }
        if (pastAnExit && gate.level() < (1 - COARSE) * routes.all().get(0).action()) {
            note.append("The barrier is that of a path within the basin; the mesh's is lower, as it is when a detour"
                    + " through another exit reaches this saddle more cheaply, or the noise vanishes there.");
        }
        return note.toString().strip();
    }

    private static String whyNotRelaxed(Gate gate, boolean fromCycle) {
        return switch (gate.kind()) {
            case UNSTABLE_CYCLE -> "The basin is bounded by an unstable cycle";
            case NON_HYPERBOLIC_POINT -> "The exit is a non-hyperbolic equilibrium";
            case SADDLE ->
                fromCycle ? "The attractor is a cycle" : "The path to this saddle did not relax to a minimum";
        };
    }

    static String onNoExit(Solution solution) {
        String note = "The march met no saddle or unstable cycle that bounds this basin: either the attractor has no"
                + " rival, or the way out lies beyond the domain (widen it with --domain).";
        return solution.boundaryLevel().isEmpty()
                ? note
                : note
                        + format(
                                " Reaching the domain's edge costs U = %s.",
                                Numbers.brief(solution.boundaryLevel().getAsDouble()));
    }

    /** Returns the reasons to doubt the lowest exit. */
    static List<String> doubts(Exit exit, Solution solution, boolean fromCycle) {
        List<String> doubts = new ArrayList<>();
        double barrier = exit.barrier();
        if (exit.barrierError().isEmpty()
                && SingularNoise.isAt(solution.problem().sde(), exit.at())) {
            doubts.add(SingularNoise.onMeshValue(exit.at()));
        } else if (exit.barrierError().isEmpty() && exit.kind() == Exit.Kind.SADDLE && !fromCycle) {
            doubts.add("the path to the saddle at " + exit.at() + " did not relax to a minimum, so the barrier has only"
                    + " the mesh's accuracy. Compare it with a run on more nodes (--n)");
        }
        if (exit.barrierError().orElse(0) > IMPRECISE * barrier) {
            doubts.add(format(
                    "the relaxed barrier %s is uncertain by %s: the model is very stiff, or not smooth along the path",
                    Numbers.brief(barrier), Numbers.digits(exit.barrierError().orElse(0), 2)));
        }
        if (Math.abs(exit.meshBarrier() - barrier) > COARSE * barrier) {
            doubts.add(format(
                    "the mesh gives the barrier %s and the relaxed path %s. A mesh that coarse can miss the cheapest"
                            + " route: use more nodes (--n) or a smaller domain (--domain)",
                    Numbers.brief(exit.meshBarrier()), Numbers.brief(barrier)));
        }
        onEdge(exit, solution).ifPresent(doubts::add);
        return doubts;
    }

    private static Optional<String> onEdge(Exit exit, Solution solution) {
        Mesh mesh = solution.mesh();
        Optional<Vec2> outside = exit.paths().stream()
                .flatMap(List::stream)
                .filter(point -> Measures.cells(point.minus(mesh.position(mesh.nearestNode(point))), mesh) > 1)
                .findFirst();
        if (outside.isPresent()) {
            return Optional.of("the escape path leaves the domain near " + outside.get()
                    + ", so the mesh may have missed a cheaper one. Widen the domain (--domain)");
        }
        double edge = solution.boundaryLevel().orElse(Double.POSITIVE_INFINITY);
        return edge < (1 - FLAT) * Math.min(exit.barrier(), exit.meshBarrier())
                ? Optional.of(format(
                        "the barrier %s is above the level %s at which U reaches the domain's edge, so a cheaper way"
                                + " out may run outside the domain. Widen it (--domain) to be sure",
                        Numbers.brief(exit.barrier()), Numbers.brief(edge)))
                : Optional.empty();
    }

    /** No other attractor can be cheaper to reach than the lowest exit. If one is, an exit has been missed. */
    static Optional<String> onMissedExit(Attractor other, Solution solution, double barrier) {
        double level = solution.valueAt(other.at());
        return level < (1 - COARSE) * barrier
                ? Optional.of(format(
                        "the attractor at %s is reached at U = %s by an exit that is not listed: its saddle may lie"
                                + " outside the domain (widen it with --domain), or the drift may jump there",
                        other.at(), Numbers.brief(level)))
                : Optional.empty();
    }

    static String onShallowEnd(WayBack way, double eps) {
        return format(
                "at eps = %s the attractor at %s does not hold the system, since the way back costs at most %s. The"
                        + " asymptotic time counts brief visits beyond the saddle, and is a rough guide. Transition path"
                        + " theory (--tpt, with --b for the region that matters) holds at any eps",
                Numbers.brief(eps), way.from(), Numbers.digits(way.action(), 2));
    }

    static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
