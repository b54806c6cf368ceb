package org.quasipot.experiments.contract;

import java.util.List;
import org.quasipot.core.march.Solver;
import org.quasipot.experiments.internal.wiring.SolverCatalog;

/**
 * What one solver promises. To put a new solver under contract, add a row to {@link #all}.
 *
 * @param order the least order of the RMS error of U from 32 to 96 cells: the method's own, less what so coarse a mesh
 *     takes off
 * @param gradientOrder the same for the gradient, which settles later: with the endpoint update and state-dependent
 *     noise its order is 0.5 here, and 0.75 from 96 to 288 cells
 * @param supErrors for each {@link SolvedProblem} on 96 cells, two to three times the error that the solver has, so
 *     that a loss of accuracy is noticed
 */
record Contract(String name, Solver solver, double order, double gradientOrder, List<Double> supErrors) {
    private static final SolverCatalog CATALOG = SolverCatalog.builtIn();

    static List<Contract> all() {
        return List.of(
                of("guided", 2.2, 2.0, 4.5e-6, 2.5e-6, 1.5e-7, 6e-5),
                of("ejm", 1.8, 1.7, 5e-5, 8e-5, 1.4e-4, 2.2e-3),
                of("jm", 1.8, 1.7, 7e-5, 8e-5, 3e-5, 1.8e-3),
                of("acute+jet", 1.4, 1.7, 4e-5, 9e-5, 3e-4, 6e-3),
                of("oblong+midpoint", 0.7, 0.7, 8e-3, 6e-3, 8e-3, 0.7),
                of("olim", 0.7, 0.7, 4e-3, 4e-3, 7e-3, 0.12),
                of("acute+midpoint", 0.7, 0.6, 1.1e-2, 8e-3, 1.6e-2, 0.14),
                of("oblong+endpoint", 0.7, 0.4, 7e-2, 7e-2, 7e-2, 0.8),
                of("ball+endpoint", 0.7, 0.4, 7e-2, 7e-2, 7e-2, 1.2),
                of("asr", 0.7, 0.4, 7e-2, 7e-2, 7e-2, 0.8));
    }

    private static Contract of(String name, double order, double gradientOrder, Double... supErrors) {
        return new Contract(name, CATALOG.build(name).solver(), order, gradientOrder, List.of(supErrors));
    }

    double supError(SolvedProblem problem) {
        return supErrors.get(List.of(SolvedProblem.values()).indexOf(problem));
    }

    @Override
    public String toString() {
        return name;
    }
}
