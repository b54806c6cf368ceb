package org.quasipot.core.landscape;

import java.util.List;
import java.util.Optional;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.escape.Exit;
import org.quasipot.core.march.Solution;
import org.quasipot.core.study.BarrierStudy;
import org.quasipot.core.study.ErrorMap;

/** The solution from one attractor, and the exits from its basin. */
record Well(BarrierStudy study) {
    Solution solution() {
        return study.march().solution();
    }

    Attractor attractor() {
        return solution().problem().attractor();
    }

    /** Returns the exits, lowest first. */
    List<Exit> exits() {
        return study.escape().exits();
    }

    Optional<ErrorMap> errors() {
        return study.march().errors();
    }
}
