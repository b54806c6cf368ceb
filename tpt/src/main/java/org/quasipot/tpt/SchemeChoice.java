package org.quasipot.tpt;

import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.Progress;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.internal.Workers;
import org.quasipot.tpt.internal.Multifrontal;

/** Solves a task with its scheme or, for {@link Scheme#AUTO}, with the one that has the smaller estimated error. */
record SchemeChoice(boolean timeOnly, Workers workers, Progress progress) {
    /** With a smaller error than this the fitted rates are kept, and the dearer scheme is not tried. */
    private static final double GOOD = 1e-3;

    /** The same where only the time is wanted, which is meant to be cheap. */
    private static final double GOOD_TIME = 1e-2;

    /** The shares of the work that are done after the density and after the committors. */
    private static final double DENSITY_DONE = 0.5;

    private static final double COMMITTORS_DONE = 0.9;

    /** The nodes of the mesh on which the need for memory is judged. */
    private static final double SAMPLE_SIZE = 10_000;

    /** Returns nothing if the flux underflows, or the high-order scheme was asked for and gives no positive result. */
    Optional<Solved> solve(Task task) {
        Task first = task.scheme() == Scheme.AUTO ? task.withScheme(Scheme.FITTED) : task;
        requireMemory(first);
        progress.report(0);
        // The coarse meshes use the cores that the density's sequential steps leave idle, and the memory that only the
        // committors will need.
        Supplier<Refinement> coarse = workers.start(() -> new Refinement(first));
        Optional<Discretization> problem =
                workers.start(() -> first.discretize()).get();
        Refinement meshes = coarse.get();
        progress.report(DENSITY_DONE);
        return problem.flatMap(Solved::of).filter(this::isPositive).map(solved -> {
            progress.report(COMMITTORS_DONE);
            return task.scheme() == Scheme.AUTO ? better(task, solved, meshes) : estimated(solved, meshes);
        });
    }

    private static void requireMemory(Task task) {
        Mesh mesh = task.mesh();
        double shrinkage = Math.min(1, Math.sqrt(SAMPLE_SIZE / mesh.size()));
        IntUnaryOperator fewer = count -> (int) Math.max(3, Math.min(SAMPLE_SIZE, count * shrinkage));
        Mesh sample = new Mesh(mesh.domain(), fewer.applyAsInt(mesh.nx()), fewer.applyAsInt(mesh.ny()));
        Multifrontal.requireMemory(mesh, task.on(sample).process().chain());
    }

    private boolean isPositive(Solved solved) {
        return timeOnly || solved.totals().flux() > 0;
    }

    private Solved estimated(Solved solved, Refinement meshes) {
        return solved.with(meshes.estimate(solved, timeOnly)).with(meshes.windings(solved.totals()));
    }

    private Solved better(Task task, Solved fitted, Refinement meshes) {
        MeshError rough = meshes.rough(fitted.totals()).atLeast(fitted.evident());
        Optional<Solved> rival = (timeOnly ? rough.time() <= GOOD_TIME : Math.max(rough.time(), rough.flux()) <= GOOD)
                ? Optional.empty()
                : highOrder(task.withScheme(Scheme.HIGH_ORDER), rough);
        if (rival.isEmpty()) {
            return estimated(fitted, meshes);
        }
        Solved high = rival.get();
        // The fitted rates are off by at least as much as they lie outside the other scheme's error.
        double fluxGap =
                Math.abs(Math.log(fitted.totals().flux() / high.totals().flux()))
                        - high.error().flux();
        double timeGap =
                Math.abs(Math.log(fitted.totals().time() / high.totals().time()))
                        - high.error().time();
        if (timeGap > high.error().time()) {
            return high;
        }
        Solved own = estimated(fitted, meshes);
        Solved low = own.with(own.error().atLeast(fluxGap, timeGap));
        return size(high.error()) < size(low.error()) ? high : low;
    }

    /** Solves with the high-order scheme, unless its coarse meshes show that it cannot beat an error that is tolerable. */
    private Optional<Solved> highOrder(Task task, MeshError toBeat) {
        try {
            requireMemory(task);
            Refinement meshes = new Refinement(task);
            if (size(toBeat) < Checks.COARSE && size(meshes.bestCase()) > size(toBeat)) {
                return Optional.empty();
            }
            return task.discretize()
                    .flatMap(Solved::of)
                    .filter(this::isPositive)
                    .map(solved -> estimated(solved, meshes));
        } catch (InvalidInputException unusable) {
            // Its longer jumps do not fit the heap, or the gap between the regions.
            return Optional.empty();
        }
    }

    /** Weighs both errors alike on a logarithmic scale. A flux error that is unknown counts as a factor of e. */
    private double size(MeshError error) {
        double flux = error.flux() < 1 ? error.flux() : 1;
        return Double.isNaN(error.time())
                ? Double.POSITIVE_INFINITY
                : timeOnly ? error.time() : Math.sqrt(flux * error.time());
    }
}
