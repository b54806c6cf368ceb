package org.quasipot.experiments.internal.sweep;

import java.nio.file.Path;
import java.util.List;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.march.Marcher;
import org.quasipot.core.model.Model;
import org.quasipot.experiments.internal.cli.FromOption;
import org.quasipot.experiments.internal.cli.MeshSize;
import org.quasipot.experiments.internal.wiring.WiredSolver;

/**
 * Everything that the points of a sweep depend on.
 *
 * @param model with the parameter at one of its values, so that the value in the file does not count
 * @param plugins the jars that the solver may have come from
 */
record Sweep(Model model, Range range, FromOption from, MeshSize size, WiredSolver solver, List<Path> plugins) {
    /** What is assumed of a solver that does not say, and what the escape analysis adds. */
    private static final int UNKNOWN_BYTES_PER_NODE = 128;

    private static final int ANALYSIS_BYTES_PER_NODE = 8;

    /** @throws InvalidInputException if the model has no such parameter, or the mesh is not one */
    static Sweep of(Model given, Range range, FromOption from, MeshSize size, WiredSolver solver, List<Path> plugins) {
        size.on(given.domain());
        Model model;
        try {
            model = given.with(range.parameter(), range.value(range.count() / 2));
        } catch (InvalidInputException e) {
            // Either the name is unknown, and this is refused too, or the model is undefined at that one value.
            model = given.with(range.parameter(), range.last());
        }
        return new Sweep(model, range, from, size, solver, List.copyOf(plugins));
    }

    Model modelAt(double value) {
        return model.with(range.parameter(), value);
    }

    /** Returns the memory that one point takes on a mesh with these numbers of nodes. */
    double bytes(double nx, double ny) {
        int perNode = solver.solver() instanceof Marcher marcher ? marcher.bytesPerNode() : UNKNOWN_BYTES_PER_NODE;
        return nx * ny * (perNode + ANALYSIS_BYTES_PER_NODE);
    }
}
