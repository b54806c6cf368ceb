package org.quasipot.core.landscape;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.Progress;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.DriftSplit;
import org.quasipot.core.march.Solution;
import org.quasipot.core.march.Solver;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.sde.Sde;
import org.quasipot.core.study.Effort;
import org.quasipot.core.study.ErrorMap;

/**
 * The global quasipotential: the least, over all attractors, of the attractor's depth plus the quasipotential from it.
 * The stationary density behaves as exp(-U / eps) with this U (Freidlin and Wentzell). It costs one march over the
 * domain for each attractor, and keeps every solution. Immutable.
 */
public final class Landscape {
    private final PhasePortrait portrait;
    private final List<Solution> solutions;
    private final List<Barrier> barriers;
    private final double[] depths;
    private final MeshField basin;
    private final double[] depthErrors;
    private final List<Optional<ErrorMap>> errors;
    private final OptionalDouble checkSeconds;
    private final List<Notice> notices;

    private Landscape(PhasePortrait portrait, Survey.Findings findings) {
        this.portrait = portrait;
        solutions = findings.wells().stream().map(Well::solution).toList();
        basin = findings.basin();
        BarrierGraph graph = new BarrierGraph(findings.wells(), basin);
        barriers = graph.barriers();
        depths = graph.depths();
        if (!Arrays.stream(depths).allMatch(Double::isFinite)) {
            throw new InvalidInputException("no path joins some of the attractors, so their depths cannot be compared:"
                    + " the drift is not finite, or the noise is singular, all along a line between them. Choose a"
                    + " domain on one side of it");
        }
        depthErrors = graph.depthErrors();
        errors = findings.wells().stream().map(Well::errors).toList();
        checkSeconds = findings.wells().stream()
                .flatMapToDouble(well -> well.study().march().checkSeconds().stream())
                .reduce(Double::sum);
        notices = Doubts.about(this, findings.wells(), graph.notices());
    }

    /** Computes the landscape with {@link Effort#full}. */
    public static Landscape of(Sde sde, Mesh mesh, Solver solver) {
        return of(sde, mesh, solver, Effort.full());
    }

    /** Computes the landscape with all checks, on at most so many threads. */
    public static Landscape of(Sde sde, Mesh mesh, Solver solver, int threads, Progress progress) {
        return of(sde, mesh, solver, new Effort(threads, true, stage -> progress));
    }

    /**
     * Computes the landscape. The result does not depend on the number of threads, of which fewer are used if the heap
     * is short.
     *
     * @throws InvalidInputException if the domain holds no attractor, no path joins two attractors, the solver refuses
     *     one of them, or the solutions do not fit the heap
     */
    public static Landscape of(Sde sde, Mesh mesh, Solver solver, Effort effort) {
        PhasePortrait portrait = PhasePortrait.of(sde, mesh.domain());
        // With no attractor, this refuses and says why.
        portrait.firstAttractor();
        return new Landscape(portrait, new Survey(sde, mesh, portrait, solver, effort).run());
    }

    public PhasePortrait portrait() {
        return portrait;
    }

    /** Returns the attractors by x and then y. Everything else here names an attractor by its index in this list. */
    public List<Attractor> attractors() {
        return portrait.attractors();
    }

    /** Returns U on an attractor: 0 for the deepest, and more for one that the system visits less. */
    public double depth(int attractor) {
        return depths[attractor];
    }

    /** Returns the estimated absolute error of a depth, unless a barrier has none. */
    public OptionalDouble depthError(int attractor) {
        return barriers.stream().allMatch(barrier -> barrier.error().isPresent())
                ? OptionalDouble.of(depthErrors[attractor])
                : OptionalDouble.empty();
    }

    /** Returns the deepest attractor, and those whose depths do not differ from its own by more than their errors. */
    public List<Integer> deepest() {
        double slack = IntStream.range(0, depths.length)
                .filter(k -> depths[k] == 0)
                .mapToDouble(k -> depthErrors[k])
                .max()
                .orElse(0);
        return IntStream.range(0, depths.length)
                .filter(k -> depths[k] <= depthErrors[k] + slack)
                .boxed()
                .toList();
    }

    /** Returns the quasipotential from one attractor, which is 0 there. */
    public Solution solution(int attractor) {
        return solutions.get(attractor);
    }

    /** Returns the barriers, at most one for each ordered pair of attractors. */
    public List<Barrier> barriers() {
        return barriers;
    }

    /** Returns U at the nodes: NaN where no march arrived. */
    public MeshField u() {
        MeshField[] fields = solutions.stream().map(Solution::u).toArray(MeshField[]::new);
        return new MeshField(basin.mesh(), node -> {
            double least = Double.NaN;
            for (int k = 0; k < fields.length; k++) {
                double value = depths[k] + fields[k].at(node);
                least = value < least || Double.isNaN(least) ? value : least;
            }
            return least;
        });
    }

    /**
     * Returns the estimated absolute error of U at the nodes, unless a check was skipped or failed. Each attractor's {@link ErrorMap} counts by as much as it could lower the surface.
     */
    public Optional<MeshField> errors() {
        if (!errors.stream().allMatch(Optional::isPresent)) {
            return Optional.empty();
        }
        MeshField least = u();
        MeshField[] values = solutions.stream().map(Solution::u).toArray(MeshField[]::new);
        MeshField[] maps = errors.stream().map(map -> map.orElseThrow().field()).toArray(MeshField[]::new);
        return Optional.of(new MeshField(least.mesh(), node -> {
            double surface = least.at(node);
            double largest = Double.NaN;
            for (int k = 0; k < maps.length; k++) {
                double reach = maps[k].at(node) + depthErrors[k] - (depths[k] + values[k].at(node) - surface);
                largest = reach >= 0 && !(reach <= largest) ? reach : largest;
            }
            return largest;
        }));
    }

    /** Returns the time of the checks, added over all threads: nothing if they were skipped. */
    public OptionalDouble checkSeconds() {
        return checkSeconds;
    }

    /** Returns the attractor that the noiseless flow reaches from each node: NaN where it reaches none. */
    public MeshField basin() {
        return basin;
    }

    /** Returns U at any point: NaN where there is none. */
    public double valueAt(Vec2 point) {
        int source = sourceOf(point);
        return depths[source] + solutions.get(source).valueAt(point);
    }

    /** Returns the drift at a point, split into the parts that run down and along this surface. */
    public DriftSplit driftSplitAt(Vec2 point) {
        return solutions.get(sourceOf(point)).driftSplitAt(point);
    }

    /** Returns the least U on the domain's edge. Above it a cheaper path may run outside, so values are upper bounds. */
    public OptionalDouble boundaryLevel() {
        return IntStream.range(0, depths.length)
                .mapToDouble(k -> depths[k] + solutions.get(k).boundaryLevel().orElse(Double.NaN))
                .filter(Double::isFinite)
                .min();
    }

    /** Returns the reasons, if any, to doubt the numbers, each with what to change. */
    public List<String> warnings() {
        return Notice.warningsOf(notices);
    }

    /** Returns what a reader of the numbers should know. */
    public List<Notice> notices() {
        return notices;
    }

    /** Returns the attractor from which the system most likely comes to a point. */
    int sourceOf(Vec2 point) {
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < depths.length; k++) {
            double value = depths[k] + solutions.get(k).valueAt(point);
            if (value < least) {
                least = value;
                best = k;
            }
        }
        return best;
    }
}
