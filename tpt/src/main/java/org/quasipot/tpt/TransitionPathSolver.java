package org.quasipot.tpt;

import org.quasipot.core.InvalidInputException;
import org.quasipot.core.Progress;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Region;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.internal.Workers;
import org.quasipot.core.sde.Feature;
import org.quasipot.core.sde.Sde;
import org.quasipot.core.sde.internal.NoiseLevel;
import org.quasipot.tpt.internal.Multifrontal;

/**
 * Solves the equations of transition path theory (E and Vanden-Eijnden) on a mesh with reflecting edges.
 *
 * <p>The error depends on the {@link Scheme} and grows as eps falls. Rounding plays no part down to a flux of about
 * 1e-275, because the linear systems are solved without a subtraction. An N x N mesh takes O(N^3) time and O(N^2 log N)
 * memory, and the result does not depend on the number of threads.
 */
public final class TransitionPathSolver {
    private final Scheme scheme;
    private final int threads;

    /** Creates a solver that chooses its scheme and uses every core. */
    public TransitionPathSolver() {
        this(Scheme.AUTO, Runtime.getRuntime().availableProcessors());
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
     *     is too small, the mesh is too coarse for the scheme, or the flux underflows; the message names the remedy
     */
    public TransitionPaths solve(Sde sde, Mesh mesh, double eps, Region a, Region b, Progress progress) {
        Task task = task(sde, mesh, eps, a, b);
        try (Workers workers = new Workers(Math.min(2, threads))) {
            return new SchemeChoice(false, workers, progress)
                    .solve(task)
                    .map(solved -> new TransitionPaths(solved, workers))
                    .orElseThrow(() -> refusal(task));
        }
    }

    /**
     * Returns the mean transition time alone. This is cheaper than {@link #solve}: it sums no currents, solves no mesh
     * finer than the given one, and chooses the scheme for the time's sake. If B is too deep for the flux to be
     * expressed, the time is that from the centre of A.
     *
     * @throws InvalidInputException as {@link #solve} does
     */
    public MeanTime meanTime(Sde sde, Mesh mesh, double eps, Region a, Region b) {
        Task task = task(sde, mesh, eps, a, b);
        try (Workers workers = new Workers(Math.min(2, threads))) {
            SchemeChoice choice = new SchemeChoice(true, workers, Progress.NONE);
            return choice.solve(task)
                    .or(() -> choice.solve(task.restarting()))
                    .map(MeanTime::of)
                    .orElseThrow(() -> new InvalidInputException("at eps = " + Numbers.brief(eps)
                            + " the mean time is beyond double precision, or the mesh is too coarse for the scheme"));
        }
    }

    private Task task(Sde sde, Mesh mesh, double eps, Region a, Region b) {
        NoiseLevel.require(eps);
        Feature.requireOnly(
                sde.features(), "transition path theory", Feature.SINGULAR_NOISE, Feature.WALLS, Feature.PERIODIC_AXES);
        return new Task(sde, mesh, eps, a, b, scheme, false, new Multifrontal(threads));
    }

    private static InvalidInputException refusal(Task task) {
        Task fitted = task.scheme() == Scheme.CENTRAL ? task : task.withScheme(Scheme.FITTED);
        if (task.scheme() == Scheme.HIGH_ORDER
                && Discretization.of(fitted).flatMap(Solved::of).isPresent()) {
            return new InvalidInputException("at eps = " + Numbers.brief(task.eps()) + " the mesh does not resolve the"
                    + " density, and the high-order scheme gives no positive flux. Use the fitted scheme, or about "
                    + Checks.sufficientMesh(task.mesh(), Double.NaN) + " nodes");
        }
        return Underflow.refusal(fitted);
    }
}
