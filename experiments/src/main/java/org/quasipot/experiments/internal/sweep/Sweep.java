package org.quasipot.experiments.internal.sweep;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.continuation.Continuation;
import org.quasipot.core.model.Model;
import org.quasipot.core.sde.Feature;
import org.quasipot.core.study.internal.Footprint;
import org.quasipot.experiments.internal.cli.FromOption;
import org.quasipot.experiments.internal.cli.MeshSize;
import org.quasipot.experiments.internal.wiring.WiredSolver;

/**
 * Everything that the points of a sweep depend on.
 *
 * @param model with the parameter at one of its values, so that the value in the file does not count
 * @param size of the mesh, which like the solver plays a part only in the plane
 * @param plugins the jars that the solver may have come from
 */
record Sweep(
        Model model, Range range, Optional<Coordinates> from, MeshSize size, WiredSolver solver, List<Path> plugins) {
    /** What the escape analysis adds to a march. */
    private static final int ANALYSIS_BYTES_PER_NODE = 8;

    /** Relaxation keeps some twelve thousand matrices of the model's dimension. */
    private static final double BYTES_PER_MATRIX_ENTRY = 1e5;

    /** @throws InvalidInputException if the model has no such parameter, or the mesh or the solver does not suit it */
    static Sweep of(Model given, Range range, FromOption from, MeshSize size, WiredSolver solver, List<Path> plugins) {
        Model model;
        try {
            model = given.with(range.parameter(), range.value(range.count() / 2));
        } catch (InvalidInputException e) {
            // Either the name is unknown, and this is refused too, or the model is undefined at that one value.
            model = given.with(range.parameter(), range.last());
        }
        if (model.dimension() == 2) {
            size.on(model.domain());
            // Whether the noise is singular may depend on the parameter, so that is judged at each value.
            solver.solver()
                    .requireSupport(model.sde().features().stream()
                            .filter(feature -> feature != Feature.SINGULAR_NOISE)
                            .collect(Collectors.toSet()));
        }
        // Shards know the model's file by different names, and must word a refusal alike.
        Model copy = Model.parse(model.toToml(), "the saved model");
        return new Sweep(
                copy,
                range,
                from.coordinates(model.dimension()).map(Coordinates::of),
                size,
                solver,
                List.copyOf(plugins));
    }

    boolean isPlanar() {
        return model.dimension() == 2;
    }

    Model modelAt(double value) {
        return model.with(range.parameter(), value);
    }

    Continuation continuation() {
        return new Continuation(
                range.parameter(),
                IntStream.range(0, range.count()).mapToObj(range::value).toList(),
                value -> modelAt(value).system(),
                from.map(Coordinates::toArray));
    }

    /** Returns the memory that one point takes. */
    double bytes() {
        return isPlanar()
                ? bytesOn(size.nx(), size.ny())
                : BYTES_PER_MATRIX_ENTRY * model.dimension() * model.dimension();
    }

    /** Returns the same on a mesh with these numbers of nodes. The check follows the march, and needs less. */
    double bytesOn(double nx, double ny) {
        return nx * ny * (Footprint.ofMarch(solver.solver()) + ANALYSIS_BYTES_PER_NODE);
    }
}
