package org.quasipot.core.escape;

import java.util.Locale;
import java.util.Optional;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.march.Solution;
import org.quasipot.core.paths.Routes;

/** The notes that go with the numbers of an escape. */
final class Remarks {
    private static final String USE_TPT = "Transition path theory gives the time.";

    private static final String RETURNS =
            "Both branches of this saddle lead back to the attractor, so crossing it is an excursion and no escape. ";

    private Remarks() {}

    static String onMeshExit(Gate gate, boolean fromCycle) {
        return (gate.returns() ? RETURNS : "") + whyNotRelaxed(gate, fromCycle)
                + ", so the barrier is the mesh's and there is no prefactor."
                + (gate.destination().isPresent() && !gate.returns() ? " " + USE_TPT : "");
    }

    static String onRelaxedExit(Gate gate, Routes routes, boolean pastAnExit) {
        Optional<String> objection = routes.objection();
        StringBuilder note = new StringBuilder(gate.returns() ? RETURNS : "");
        if (routes.tied().size() > 1) {
            note.append(routes.tied().size()).append(" paths cost the same, and their rates add. ");
        }
        if (objection.isPresent()) {
            note.append("The Bouchet-Reygner prefactor does not apply: " + objection.get() + ". ");
            routes.fluxPrefactor()
                    .ifPresent(flux ->
                            note.append(format("The flux of escaping paths gives P = %s. ", Numbers.digits(flux, 4))));
            note.append(USE_TPT + " ");
        }
        if (pastAnExit
                && gate.level()
                        < (1 - BarrierChecks.COARSE) * routes.all().get(0).action()) {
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
                + " rival, or the way out lies beyond the domain.";
        return solution.boundaryLevel().isEmpty()
                ? note
                : note
                        + format(
                                " Reaching the domain's edge costs U = %s.",
                                Numbers.brief(solution.boundaryLevel().getAsDouble()));
    }

    static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
