package org.quasipot.core.landscape;

import java.util.List;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.escape.Exit;
import org.quasipot.core.march.Solution;

/** The solution from one attractor, the exits from its basin, lowest first, and any doubts of the lowest's barrier. */
record Well(Solution solution, List<Exit> exits, List<String> doubts) {
    Attractor attractor() {
        return solution.problem().attractor();
    }
}
