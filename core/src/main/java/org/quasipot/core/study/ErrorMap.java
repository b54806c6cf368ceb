package org.quasipot.core.study;

import java.util.List;
import java.util.stream.IntStream;
import org.quasipot.core.dynamics.Equilibrium;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.Solution;

/**
 * An estimate of the absolute error of U, from a march on fewer nodes. Their difference is scaled as if the solver were of
 * first order, which it is at kinks; where it is of third order, that overstates the error some ten times. Immutable.
 */
public final class ErrorMap {
    /** A value whose estimated error is above this share of it has not settled, and nor has the estimate. */
    public static final double UNSETTLED = 0.05;

    /** Coarser meshes than this are cheap, and often too coarse to show the order of the error. */
    private static final int FEWEST_CELLS = 192;

    /** From this many cells along a side on, a quarter of them still show the order, and the memory matters. */
    private static final int MANY_CELLS = 2048;

    /** Otherwise the check has between these shares of the cells along each side. */
    private static final double LEAST_SHARE = 0.5;

    private static final double LARGEST_SHARE = 0.75;

    /** Meshes that are so alike can have the same error by chance. So a further one has this share of the check's cells. */
    private static final double FURTHER_SHARE = 0.89;

    private final List<MeshDifference> differences;

    /** Takes the solutions on the {@link #checkMeshes}. The further one is scaled as of second order. */
    ErrorMap(Solution solution, List<Solution> checks, List<Equilibrium> equilibria) {
        differences = IntStream.range(0, checks.size())
                .mapToObj(k -> new MeshDifference(solution, checks.get(k), k + 1, equilibria))
                .toList();
    }

    /** Returns the meshes on which a solution is checked. */
    static List<Mesh> checkMeshes(Mesh mesh) {
        double cells = Math.sqrt((mesh.nx() - 1.0) * (mesh.ny() - 1.0));
        double share = cells >= MANY_CELLS
                ? LEAST_SHARE / 2
                : Math.max(LEAST_SHARE, Math.min(LARGEST_SHARE, FEWEST_CELLS / cells));
        return share > LEAST_SHARE
                ? List.of(coarser(mesh, share), coarser(mesh, FURTHER_SHARE * share))
                : List.of(coarser(mesh, share));
    }

    private static Mesh coarser(Mesh mesh, double share) {
        return new Mesh(mesh.domain(), (int) (share * (mesh.nx() - 1)) + 1, (int) (share * (mesh.ny() - 1)) + 1);
    }

    /** Returns the estimate at each node: NaN where U has no value, or no check has one nearby. */
    public MeshField field() {
        return differences.stream()
                .map(MeshDifference::field)
                .reduce((one, other) ->
                        new MeshField(one.mesh(), node -> MeshDifference.larger(one.at(node), other.at(node))))
                .orElseThrow();
    }

    /** Returns the estimate at a point of the domain, such as an equilibrium: NaN where there is none. */
    public double at(Vec2 point) {
        return differences.stream().mapToDouble(each -> each.at(point)).reduce(Double.NaN, MeshDifference::larger);
    }
}
