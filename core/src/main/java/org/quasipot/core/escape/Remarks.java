package org.quasipot.core.escape;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.Solution;

/** The notes and warnings that go with the numbers of an escape. */
final class Remarks {
    /** A mesh that misses the relaxed barrier by more than this share may also have missed a cheaper route. */
    private static final double COARSE = 0.02;

    /** A relaxed barrier less certain than this share has fewer digits than are usually shown. */
    private static final double IMPRECISE = 1e-5;

    private static final String USE_TPT = " Transition path theory (--tpt) gives the time.";

    private Remarks() {}

    static String onExit(Gate gate, Routes routes, boolean fromCycle, boolean pastAnExit) {
        List<String> sentences = new ArrayList<>();
        if (gate.returns()) {
            sentences.add("Both branches of this saddle lead back to the attractor, so crossing it is an excursion and"
                    + " no escape.");
        }
        if (routes.all().isEmpty()) {
            sentences.add(whyNotRelaxed(gate, fromCycle) + ", so the barrier is the mesh's and there is no prefactor."
                    + USE_TPT);
            return String.join(" ", sentences);
        }
        if (routes.tied().size() > 1) {
            sentences.add(routes.tied().size() + " paths cost the same, and their rates add.");
        }
        routes.tied().stream()
                .filter(route -> route.logPrefactor().isEmpty())
                .findFirst()
                .ifPresent(route -> sentences.add(
                        "The Bouchet-Reygner prefactor does not apply: " + route.objection() + "." + USE_TPT));
        if (pastAnExit && gate.level() < (1 - COARSE) * routes.all().get(0).action()) {
            sentences.add("The barrier is that of a path within the basin; the mesh's is lower, as it is when a detour"
                    + " through another exit reaches this saddle more cheaply.");
        }
        return String.join(" ", sentences);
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
                                " Reaching the domain's edge costs U = %.6g.",
                                solution.boundaryLevel().getAsDouble());
    }

    /** Returns the reasons to doubt the lowest exit. */
    static List<String> doubts(Exit exit, Solution solution, boolean fromCycle) {
        List<String> doubts = new ArrayList<>();
        double barrier = exit.barrier();
        if (exit.barrierError().isEmpty() && exit.kind() == Exit.Kind.SADDLE && !fromCycle) {
            doubts.add("the path to the saddle at " + exit.at() + " did not relax to a minimum, so the barrier has only"
                    + " the mesh's accuracy. Compare it with a run on more nodes (--n)");
        }
        if (exit.barrierError().orElse(0) > IMPRECISE * barrier) {
            doubts.add(format(
                    "the relaxed barrier %.6g is uncertain by %.1e: the model is very stiff, or not smooth along the path",
                    barrier, exit.barrierError().orElse(0)));
        }
        if (Math.abs(exit.meshBarrier() - barrier) > COARSE * barrier) {
            doubts.add(format(
                    "the mesh gives the barrier %.6g and the relaxed path %.6g. A mesh that coarse can miss the cheapest"
                            + " route: use more nodes (--n) or a smaller domain (--domain)",
                    exit.meshBarrier(), barrier));
        }
        double edge = solution.boundaryLevel().orElse(Double.POSITIVE_INFINITY);
        Optional<Vec2> outside = exit.paths().stream()
                .flatMap(List::stream)
                .filter(point -> Double.isNaN(solution.valueAt(point))
                        && !solution.mesh().domain().contains(point))
                .findFirst();
        if (edge < exit.meshBarrier() || outside.isPresent()) {
            doubts.add(format(
                            "the barrier %.6g is above the level %.6g at which U reaches the domain's edge, ",
                            barrier, edge)
                    + outside.map(point -> "and the relaxed path leaves the domain at " + point)
                            .orElse("so a cheaper way out may run outside the domain")
                    + ". Widen it (--domain) to be sure");
        }
        return doubts;
    }

    static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
