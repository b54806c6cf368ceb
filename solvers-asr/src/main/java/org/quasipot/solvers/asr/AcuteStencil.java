package org.quasipot.solvers.asr;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.MeshSde;
import org.quasipot.core.sde.Sde;

/**
 * The refinement of one node's stencil. A vertex is named by the step u that leads from it to the node. Steps u and v
 * are acute when u . grad F(v) and v . grad F(u) are not negative, that is, when |b| u . v is at least alpha |v| b . u
 * and at least alpha |u| b . v. One instance builds stencil after stencil.
 */
final class AcuteStencil {
    /** Stands for a vertex beyond the mesh. */
    static final int OUTSIDE = -1;

    private final Mesh mesh;
    private final double alpha;
    private final LocalNorm norm;

    /** The paper's list L: the steps found so far, as x, y. */
    private int[] found = new int[32];

    /** The paper's list M: the steps still to be reached, as x, y, the next one last. */
    private int[] pending = new int[32];

    private int size;
    private int column;
    private int row;

    AcuteStencil(Sde sde, Mesh mesh, double alpha) {
        this.mesh = mesh;
        this.alpha = alpha;
        norm = new LocalNorm(new MeshSde(sde, mesh));
    }

    void build(int node) {
        row = mesh.row(node);
        column = node - row * mesh.nx();
        norm.moveTo(column, row);
        size = 0;
        refine(1, 0, 0, 1);
        refine(0, 1, -1, 0);
        refine(-1, 0, 0, -1);
        refine(0, -1, 1, 0);
    }

    /** Appends the steps of one quadrant, from the first up to but excluding the last. */
    private void refine(int firstX, int firstY, int lastX, int lastY) {
        int ux = firstX;
        int uy = firstY;
        int vx = lastX;
        int vy = lastY;
        int depth = 0;
        while (true) {
            // Within a quadrant steps only grow, so once u + v leaves the mesh all later ones would.
            if (!isAcute(ux, uy, vx, vy) && mesh.contains(column - ux - vx, row - uy - vy)) {
                pending = put(pending, depth++, vx, vy);
                vx += ux;
                vy += uy;
                continue;
            }
            found = put(found, size++, ux, uy);
            if (depth-- == 0) {
                return;
            }
            ux = vx;
            uy = vy;
            vx = pending[2 * depth];
            vy = pending[2 * depth + 1];
        }
    }

    private boolean isAcute(double ux, double uy, double vx, double vy) {
        double inner = norm.inner(ux, uy, vx, vy);
        if (norm.speed() == 0) {
            return inner >= 0;
        }
        double overlap = signedSquare(norm.speed() * inner);
        return overlap >= signedSquare(alpha * norm.alongDrift(ux, uy)) * norm.inner(vx, vy, vx, vy)
                && overlap >= signedSquare(alpha * norm.alongDrift(vx, vy)) * norm.inner(ux, uy, ux, uy);
    }

    /** An increasing function, which lets both sides of the test be squared and so saves the square roots. */
    private static double signedSquare(double x) {
        return x * Math.abs(x);
    }

    private static int[] put(int[] steps, int index, int x, int y) {
        int[] roomy = 2 * index < steps.length ? steps : Arrays.copyOf(steps, 2 * steps.length);
        roomy[2 * index] = x;
        roomy[2 * index + 1] = y;
        return roomy;
    }

    int size() {
        return size;
    }

    /** Returns the node at a vertex, or {@link #OUTSIDE}. */
    int vertex(int index) {
        int i = column - found[2 * index];
        int j = row - found[2 * index + 1];
        return mesh.contains(i, j) ? mesh.node(i, j) : OUTSIDE;
    }

    List<Vec2> offsets() {
        return IntStream.range(0, size)
                .mapToObj(k -> new Vec2(-found[2 * k], -found[2 * k + 1]))
                .toList();
    }
}
