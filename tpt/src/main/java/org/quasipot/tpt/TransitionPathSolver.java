package org.quasipot.tpt;

import java.util.Optional;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.Progress;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Region;
import org.quasipot.core.geometry.StateRegion;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.internal.Workers;
import org.quasipot.core.regions.Transitions;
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
        return solve(sde, mesh, eps, Transitions.between(a, b), progress);
    }

    /**
     * Does the same for any transitions. If slips count, the fields lie on a window of one period to either side of A,
     * with as many nodes as the mesh. For reactions this solves the {@link MasterEquation} on the mesh's domain.
     */
    public TransitionPaths solve(Sde sde, Mesh mesh, double eps, Transitions transitions, Progress progress) {
        if (isMasterEquation(sde, mesh, transitions)) {
            return new MasterEquation(threads)
                    .solve(
                            sde.system(mesh.domain()),
                            eps,
                            transitions.a()::contains,
                            transitions.b().orElseThrow()::contains);
        }
        Task task = task(sde, mesh, eps, transitions);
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
        return meanTime(sde, mesh, eps, Transitions.between(a, b));
    }

    /** Does the same for any transitions. */
    public MeanTime meanTime(Sde sde, Mesh mesh, double eps, Transitions transitions) {
        if (isMasterEquation(sde, mesh, transitions)) {
            return new MasterEquation(threads)
                    .meanTime(
                            sde.system(mesh.domain()),
                            eps,
                            transitions.a()::contains,
                            transitions.b().orElseThrow()::contains);
        }
        Task task = task(sde, mesh, eps, transitions);
        try (Workers workers = new Workers(Math.min(2, threads))) {
            SchemeChoice choice = new SchemeChoice(true, workers, Progress.NONE);
            return choice.solve(task)
                    .or(() -> choice.solve(task.restarting()))
                    .map(MeanTime::of)
                    .orElseThrow(() -> new InvalidInputException("at eps = " + Numbers.brief(eps)
                            + " the mean time is beyond double precision, or the mesh is too coarse for the scheme"));
        }
    }

    /** Tells whether the model is one of reactions, and refuses a scheme or transitions that do not suit it. */
    private boolean isMasterEquation(Sde sde, Mesh mesh, Transitions transitions) {
        boolean jumps = sde.reactions().isPresent();
        if (scheme != Scheme.AUTO && jumps != (scheme == Scheme.MASTER_EQUATION)) {
            throw new InvalidInputException(
                    jumps
                            ? "the " + scheme.label()
                                    + " scheme is for diffusions, and reactions have their own exact rates. Leave the scheme out, or use the Langevin approximation"
                            : "only a model of reactions has a master equation. Choose another scheme");
        }
        transitions.requirePossibleIn(sde.space(mesh.domain()));
        return jumps;
    }

    private Task task(Sde sde, Mesh mesh, double eps, Transitions transitions) {
        NoiseLevel.require(eps);
        sde.system(mesh.domain()).requireNoiseReachesAll();
        Optional<Unrolling> slips = transitions
                .slipsFrom()
                .map(centre -> new Unrolling(sde.space(mesh.domain()), new Vec2(centre.get(0), centre.get(1))));
        Region b = transitions.b().map(StateRegion::planar).orElse((x, y) -> false);
        return new Task(sde, mesh, eps, transitions.a().planar(), b, slips, scheme, false, new Multifrontal(threads));
    }

    private static InvalidInputException refusal(Task task) {
        Task fitted = task.scheme() == Scheme.CENTRAL ? task : task.withScheme(Scheme.FITTED);
        if (task.scheme() == Scheme.HIGH_ORDER
                && fitted.discretize().flatMap(Solved::of).isPresent()) {
            return new InvalidInputException("at eps = " + Numbers.brief(task.eps()) + " the mesh does not resolve the"
                    + " density, and the high-order scheme gives no positive flux. Use the fitted scheme, or about "
                    + Checks.sufficientMesh(task.mesh(), Double.NaN) + " nodes");
        }
        return Underflow.refusal(fitted);
    }
}
