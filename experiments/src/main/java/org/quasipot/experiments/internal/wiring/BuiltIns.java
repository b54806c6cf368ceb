package org.quasipot.experiments.internal.wiring;

import org.quasipot.core.InvalidInputException;
import org.quasipot.core.march.AcceptRule;
import org.quasipot.core.march.Finisher;
import org.quasipot.experiments.plugin.Plugin;
import org.quasipot.experiments.plugin.Registry;
import org.quasipot.solvers.asr.AcuteNeighborhood;
import org.quasipot.solvers.asr.EndpointUpdate;
import org.quasipot.solvers.ejm.FailSafe;
import org.quasipot.solvers.ejm.JetUpdate;
import org.quasipot.solvers.ejm.OblongNeighborhood;
import org.quasipot.solvers.ejm.ShortestTriangleRule;
import org.quasipot.solvers.ejm.guided.CharacteristicUpdate;
import org.quasipot.solvers.ejm.guided.GuidedShot;
import org.quasipot.solvers.ejm.guided.NearestNeighborhood;
import org.quasipot.solvers.olim.BallNeighborhood;
import org.quasipot.solvers.olim.MidpointUpdate;

/** The project's own parts and solvers, registered as a plugin's are. */
final class BuiltIns implements Plugin {
    static final String DEFAULT_SOLVER = "guided";

    /** Supplies the other part when a plugin's neighborhood or update is named alone, and the rules that suit any. */
    static final SolverModule PLAIN = new SolverModule("ball", "midpoint", "smallest", "none");

    private static final SolverModule GUIDED = new SolverModule("nearest", "characteristic", "smallest", "shot");

    @Override
    public void register(Registry registry) {
        registry.solver("guided", "nearest", "characteristic", "smallest", "shot");
        registry.solver("ejm", "oblong", "jet", "paper", "fail-safe");
        registry.solver("jm", "ball", "jet", "paper", "fail-safe");
        registry.solver("olim", "ball", "midpoint", "smallest", "none");
        registry.solver("asr", "acute", "endpoint", "smallest", "none");

        registry.neighborhood(
                "oblong",
                knobs -> new OblongNeighborhood(
                        knobs.integer("stencil-size", OblongNeighborhood.DEFAULT_LENGTH),
                        knobs.integer("bins", OblongNeighborhood.DEFAULT_BINS)));
        registry.neighborhood(
                "acute", knobs -> new AcuteNeighborhood(knobs.number("alpha", AcuteNeighborhood.DEFAULT_ALPHA)));
        registry.neighborhood(
                "ball",
                knobs -> knobs.isGiven("K") ? new BallNeighborhood(knobs.integer("K", 0)) : new BallNeighborhood());
        registry.neighborhood("nearest", knobs -> new NearestNeighborhood());

        registry.update("jet", knobs -> new JetUpdate(knobs.isOn("screening", true)));
        registry.update("midpoint", knobs -> new MidpointUpdate());
        registry.update("endpoint", knobs -> new EndpointUpdate());
        registry.update("characteristic", knobs -> new CharacteristicUpdate());

        registry.acceptRule("smallest", knobs -> AcceptRule.smallest());
        registry.acceptRule("paper", knobs -> new ShortestTriangleRule());

        registry.finisher("none", knobs -> Finisher.none());
        registry.finisher("fail-safe", knobs -> new FailSafe(knobs.integer("reach", FailSafe.DEFAULT_REACH)));
        registry.finisher("shot", knobs -> new GuidedShot());
    }

    /** Refuses a mixture of the guided marcher's parts with others. */
    static void requireWorkable(SolverModule solver) {
        boolean nearest = sharesWithGuided(solver, Role.NEIGHBORHOOD);
        boolean characteristic = sharesWithGuided(solver, Role.UPDATE);
        String pair = solver.part(Role.NEIGHBORHOOD) + "+" + solver.part(Role.UPDATE);
        if (nearest && !characteristic) {
            throw new InvalidInputException(pair + " cannot work: nearest offers no triangles and reaches one cell,"
                    + " too little for any update but characteristic. Use oblong, acute or ball");
        }
        if (characteristic && !nearest) {
            throw new InvalidInputException(pair + " cannot work: characteristic predicts a value only from an adjacent"
                    + " node, so it needs nearest. With this neighborhood use jet, midpoint or endpoint");
        }
        if (characteristic && !solver.equals(GUIDED)) {
            throw new InvalidInputException(
                    "the guided marcher's accept rule and finisher cannot be changed: its offers"
                            + " are only predictions, which the shot turns into values. Choose another solver, such as ejm");
        }
        if (!characteristic && sharesWithGuided(solver, Role.FINISHER)) {
            throw new InvalidInputException("the finisher shot cannot work with " + pair
                    + ": it starts from the predictions of nearest+characteristic. Use none or fail-safe");
        }
    }

    private static boolean sharesWithGuided(SolverModule solver, Role role) {
        return solver.part(role).equals(GUIDED.part(role));
    }
}
