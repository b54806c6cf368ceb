package org.quasipot.core.line;

import org.quasipot.core.model.Model;
import org.quasipot.core.sde.StochasticSystem;

/** Models of one variable in one line. */
public final class Lines {
    private Lines() {}

    /** Takes the drift, the domain, and any further sections of the model file. */
    public static StochasticSystem system(String drift, String domain, String more) {
        return Model.parse(
                        "variables = [\"x\"]\n[drift]\nx = \"" + drift + "\"\n[domain]\nx = " + domain + "\n" + more,
                        "test")
                .system();
    }

    public static StochasticSystem circle(String drift, String more) {
        return system(drift, "[\"-pi\", \"pi\"]", "[boundary]\nperiodic = [\"x\"]\n" + more);
    }
}
