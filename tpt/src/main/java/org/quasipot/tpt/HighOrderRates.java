package org.quasipot.tpt;

import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.sde.Sde;
import org.quasipot.tpt.internal.JumpChain;

/**
 * The generator b . grad + (eps / 2) A : grad grad by central differences of fourth order, as the rates of jumps by one
 * and two cells along the axes and, for correlated noise, the diagonals. Some rates are negative.
 *
 * <p>Along an axis whose Peclet number exceeds 2 a fourth difference is added, as in third-order upwinding, which damps
 * the waves that central differences cannot see. No inverse of A occurs, so the noise may have rank one. Nodes whose
 * stencil would meet an edge, a wall or a leap in the drift keep their fitted rates.
 */
final class HighOrderRates {
    /** The axes, then the diagonals. */
    private static final int[] DX = {1, 0, 1, 1};

    private static final int[] DY = {0, 1, 1, -1};

    /** The weights of the nodes one and two steps ahead in the first, second and (negated) fourth difference. */
    private static final double[] FIRST = {8 / 12.0, -1 / 12.0};

    private static final double[] SECOND = {16 / 12.0, -1 / 12.0};
    private static final double[] FOURTH = {4, -1};

    /**
     * This multiple of the speed times the fourth difference is added. Third-order upwinding has 1/12; a quarter of that
     * still damps the shortest wave within three cells, and has a quarter of the error.
     */
    private static final double UPWINDING = 1 / 48.0;

    private final Cells cells;
    private final Mesh mesh;
    private final double eps;
    private final FittedRates fitted;

    /** The nodes that have the high-order stencil. */
    private final BitSet inner = new BitSet();

    /** Four numbers for each node: the diffusion along each direction, in mesh units. */
    private final double[] diffusion;

    /** Two numbers for each node: the drift along each axis, in mesh units. */
    private final double[] speed;

    private int directions = 2;

    HighOrderRates(Sde sde, double eps, FittedRates fitted) {
        this.eps = eps;
        this.fitted = fitted;
        cells = fitted.cells();
        mesh = cells.mesh();
        diffusion = new double[4 * mesh.size()];
        speed = new double[2 * mesh.size()];
        for (int node = 0; node < mesh.size(); node++) {
            if (isAmid(node, fitted::isPlain) && cells.area(node) > 0) {
                inner.set(node);
                measure(
                        node,
                        sde.driftAt(mesh.position(node)),
                        sde.covarianceAt(mesh.position(node)).times(eps / 2));
            }
        }
    }

    /** Tells whether all nodes within two cells of a node exist and are of some kind. */
    private boolean isAmid(int centre, IntPredicate kind) {
        int column = mesh.column(centre);
        int row = mesh.row(centre);
        for (int j = row - 2; j <= row + 2; j++) {
            for (int i = column - 2; i <= column + 2; i++) {
                int node = cells.node(i, j);
                if (node < 0 || !kind.test(node)) {
                    return false;
                }
            }
        }
        return true;
    }

    private void measure(int node, Vec2 b, Mat2 d) {
        speed[2 * node] = b.x() / mesh.hx();
        speed[2 * node + 1] = b.y() / mesh.hy();
        diffusion[4 * node] = d.xx() / mesh.hx() / mesh.hx();
        diffusion[4 * node + 1] = d.yy() / mesh.hy() / mesh.hy();
        // 2 f_xy is half the difference of the second derivatives along the diagonals.
        diffusion[4 * node + 2] = d.xy() / mesh.hx() / mesh.hy() / 2;
        diffusion[4 * node + 3] = -diffusion[4 * node + 2];
        directions = d.xy() == 0 ? directions : 4;
    }

    JumpProcess process() {
        JumpChain low = fitted.chain();
        JumpChain chain =
                new JumpChain(mesh, 2 * directions * inner.cardinality() + 6 * (mesh.size() - inner.cardinality()));
        for (int node = 0; node < mesh.size(); node++) {
            if (cells.area(node) > 0) {
                linkStencil(chain, node);
            }
            for (int jump = low.first(node); jump != JumpChain.NONE && !inner.get(node); jump = low.next(jump)) {
                int other = low.target(jump);
                if (inner.get(other) || other > node) {
                    chain.link(node, other, low.conductance(jump), inner.get(other) ? 0 : low.reverse(jump));
                }
            }
        }
        BitSet widened = (BitSet) fitted.widened().clone();
        widened.andNot(inner);
        BitSet fringe = new BitSet();
        for (int node = 0; node < mesh.size(); node++) {
            fringe.set(node, !isAmid(node, inner::get));
        }
        return new JumpProcess(
                cells,
                chain,
                eps,
                Scheme.HIGH_ORDER,
                chain.normalize(),
                fitted.leaps(),
                widened,
                new BitSet(),
                0,
                Optional.of(new Fringe(fringe, low)));
    }

    private void linkStencil(JumpChain chain, int node) {
        for (int direction = 0; direction < directions; direction++) {
            for (int steps = 1; steps <= 2; steps++) {
                int other =
                        cells.node(mesh.column(node) + steps * DX[direction], mesh.row(node) + steps * DY[direction]);
                double forward = rate(node, direction, steps, 1);
                double backward = other < 0 ? 0 : rate(other, direction, steps, -1);
                if (forward != 0 || backward != 0) {
                    chain.link(node, other, forward, backward);
                }
            }
        }
    }

    private double rate(int node, int direction, int steps, int sign) {
        if (!inner.get(node)) {
            return 0;
        }
        double rate = diffusion[4 * node + direction] * SECOND[steps - 1];
        if (direction >= 2) {
            return rate;
        }
        double b = speed[2 * node + direction];
        double undamped = Math.max(0, Math.abs(b) - 2 * ownDiffusion(node, direction));
        return rate + sign * b * FIRST[steps - 1] + UPWINDING * undamped * FOURTH[steps - 1];
    }

    /** Returns the diffusion along an axis that the other axis does not share: none, for slanted noise of rank one. */
    private double ownDiffusion(int node, int axis) {
        double shared = 2 * diffusion[4 * node + 2];
        return diffusion[4 * node + axis] - (shared == 0 ? 0 : shared / diffusion[4 * node + 1 - axis] * shared);
    }
}
