package org.quasipot.experiments.internal.wiring;

import java.util.Map;
import org.quasipot.core.march.Solver;
import org.quasipot.experiments.internal.output.Results;

/**
 * A solver with its description.
 *
 * @param name the solver's name; for a choice of parts that has none, the neighborhood and the update, as in {@code
 *     ball+endpoint}
 * @param settings every part and every knob in force, for the summary
 */
public record WiredSolver(String name, Solver solver, Map<String, Object> settings) {
    /** Adds the fields that say which solver ran. */
    public Results addTo(Results results) {
        return results.field("solver", name).field("solver_settings", settings);
    }
}
