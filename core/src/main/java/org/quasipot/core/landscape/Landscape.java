package org.quasipot.core.landscape;

import java.util.Arrays;
import java.util.List;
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
import org.quasipot.core.sde.Sde;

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
    private final List<String> warnings;

    private Landscape(PhasePortrait portrait, Survey.Findings findings) {
        this.portrait = portrait;
        solutions = findings.wells().stream().map(Well::solution).toList();
        basin = findings.basin();
        barriers = BarrierGraph.of(findings.wells(), basin);
        depths = Depths.of(solutions.size(), barriers);
        if (!Arrays.stream(depths).allMatch(Double::isFinite)) {
            throw new InvalidInputException("no path joins some of the attractors, so their depths cannot be compared:"
                    + " the drift is not finite, or the noise is singular, all along a line between them. Choose a"
                    + " domain on one side of it");
        }
        warnings = Doubts.about(portrait.warnings(), findings.wells(), barriers);
    }

    /** Computes the landscape on all cores. See {@link #of(Sde, Mesh, Solver, int, Progress)}. */
    public static Landscape of(Sde sde, Mesh mesh, Solver solver) {
        return of(sde, mesh, solver, Runtime.getRuntime().availableProcessors(), Progress.NONE);
    }

    /**
     * Computes the landscape. The result does not depend on the number of threads, of which fewer are used if the heap
     * is short.
     *
     * @throws InvalidInputException if the domain holds no attractor, no path joins two attractors, the solver refuses
     *     one of them, or the solutions do not fit the heap
     */
    public static Landscape of(Sde sde, Mesh mesh, Solver solver, int threads, Progress progress) {
        PhasePortrait portrait = PhasePortrait.of(sde, mesh.domain());
        // With no attractor, this refuses and says why.
        portrait.firstAttractor();
        return new Landscape(portrait, new Survey(sde, mesh, portrait, solver, progress).run(threads));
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
        return warnings;
    }

    /** Returns the attractor from which the system most likely comes to a point. */
    private int sourceOf(Vec2 point) {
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
