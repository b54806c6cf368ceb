package org.quasipot.experiments.internal.compare;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.quasipot.experiments.internal.wiring.SolverCatalog;
import org.quasipot.experiments.internal.wiring.WiredSolver;

/**
 * The solvers of a comparison and how they are timed, in a form that another JVM can read.
 *
 * @param solvers each as the user wrote it
 * @param options the parts and knobs that they share
 * @param warmUp the seconds for which a solver runs before it is timed
 */
record Lineup(List<String> solvers, Map<String, String> options, List<String> plugins, double warmUp)
        implements Serializable {
    List<WiredSolver> build() {
        return SolverCatalog.withPlugins(plugins.stream().map(Path::of).toList())
                .buildAll(solvers, options);
    }
}
