package org.quasipot.tpt;

import java.util.Optional;
import java.util.function.Supplier;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.Progress;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Region;
import org.quasipot.core.internal.Workers;
import org.quasipot.core.sde.Sde;
import org.quasipot.core.sde.internal.NoiseLevel;
import org.quasipot.tpt.internal.Multifrontal;

/**
 * Solves the equations of transition path theory (E and Vanden-Eijnden) on a mesh with reflecting edges.
 *
 * <p>The error is of second order in the spacing and grows as eps falls. Rounding plays no part down to a flux of about
 * 1e-275, because the linear systems are solved without a subtraction. An N x N mesh takes O(N^3) time and O(N^2 log N)
 * memory, and the result does not depend on the number of threads.
 */
public final class TransitionPathSolver {
    /** The shares of the work that are done after the density and after the committors. */
    private static final double DENSITY_DONE = 0.5;

    private static final double COMMITTORS_DONE = 0.9;

    /** The nodes of the mesh on which the need for memory is judged. */
    private static final double SAMPLE_SIZE = 10_000;

    private final Scheme scheme;
    private final int threads;

    /** Creates a solver with fitted rates that uses every core. */
    public TransitionPathSolver() {
        this(Scheme.FITTED, Runtime.getRuntime().availableProcessors());
    }

    public TransitionPathSolver(Scheme scheme, int threads) {
        this.scheme = scheme;
        this.threads = Workers.usable(threads);
    }

    /** Solves without reporting progress. */
    public TransitionPaths solve(Sde sde, Mesh mesh, double eps, Region a, Region b) {
        return solve(sde, mesh, eps, a, b, Progress.NONE);
    }

    /**
     * Returns the statistics of the paths from {@code a} to {@code b} at noise level {@code eps}. Several threads
     * may query the regions at once.
     *
     * @throws InvalidInputException if eps is not positive, a region is empty, the regions overlap or touch, the heap
     *     is too small, the central scheme's rates are negative, or the flux underflows; the message names the remedy
     */
    public TransitionPaths solve(Sde sde, Mesh mesh, double eps, Region a, Region b, Progress progress) {
        NoiseLevel.require(eps);
        Mesh sample = new Mesh(mesh.domain(), sampleNodes(mesh.nx(), mesh), sampleNodes(mesh.ny(), mesh));
        Multifrontal.requireMemory(mesh, new Generator(sde, sample, eps, scheme).chain());
        Task task = new Task(sde, mesh, eps, a, b, scheme, new Multifrontal(threads));
        progress.report(0);
        // The coarse meshes use the cores that the density's sequential steps leave idle, and the memory that only the
        // committors will need.
        try (Workers workers = new Workers(Math.min(2, threads))) {
            Supplier<MeshError.Coarse> coarse = workers.start(() -> MeshError.Coarse.of(task));
            return workers.start(() -> Reaction.of(task))
                    .get()
                    .flatMap(reaction -> followPaths(reaction, coarse.get(), workers, progress))
                    .orElseThrow(() -> Underflow.refusal(task));
        }
    }

    private static int sampleNodes(int count, Mesh mesh) {
        double shrinkage = Math.min(1, Math.sqrt(SAMPLE_SIZE / mesh.size()));
        return (int) Math.max(3, Math.min(SAMPLE_SIZE, count * shrinkage));
    }

    private static Optional<TransitionPaths> followPaths(
            Reaction reaction, MeshError.Coarse coarse, Workers workers, Progress progress) {
        progress.report(DENSITY_DONE);
        Committors committors = reaction.committors();
        Diagnosis.requirePositiveRates(reaction, committors.totals.flux());
        if (!(committors.totals.flux() >= reaction.leastFlux())) {
            return Optional.empty();
        }
        progress.report(COMMITTORS_DONE);
        MeshError error = MeshError.of(reaction.task, committors.totals, coarse);
        return Optional.of(new TransitionPaths(reaction, committors, error, workers));
    }
}
