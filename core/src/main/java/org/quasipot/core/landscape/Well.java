package org.quasipot.core.landscape;

import java.util.List;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.escape.Exit;
import org.quasipot.core.march.Solution;

/** The solution from one attractor, and the exits from its basin, lowest first. */
record Well(Solution solution, List<Exit> exits) {
    Attractor attractor() {
        return solution.problem().attractor();
    }
}
