package org.quasipot.solvers.asr;

import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.march.MeshSde;

/**
 * Decides which sectors of a node's stencil are split. A vertex is named by the step that leads from it to the node,
 * and the sector between steps u and v is split at u + v. One instance moves from node to node.
 */
final class Refinement {
    /** Stands for a vertex beyond the mesh. */
    static final int OUTSIDE = -1;

    /** Bounds the depth of the recursion. At the usual alpha a step this long needs cells 14 times as long as wide. */
    private static final int LONGEST_STEP = 1000;

    /** Steps up to a knight's move are always allowed: without them the nodes around an attractor lack triangles. */
    private static final int KNIGHT_SQUARED = 5;

    private final Mesh mesh;
    private final double alpha;
    private final LocalNorm norm;
    private int column;
    private int row;

    Refinement(MeshSde sde, Mesh mesh, double alpha) {
        this.mesh = mesh;
        this.alpha = alpha;
        norm = new LocalNorm(sde);
    }

    void moveTo(int column, int row) {
        this.column = column;
        this.row = row;
        norm.moveTo(column, row);
    }

    /** Returns the node from which a step starts, or {@link #OUTSIDE}. */
    int vertex(int stepX, int stepY) {
        return mesh.contains(column - stepX, row - stepY) ? mesh.node(column - stepX, row - stepY) : OUTSIDE;
    }

    /**
     * A sector that is obtuse for the noise alone is split whatever the drift. Within a quadrant steps only grow, so once
     * u + v starts outside the mesh all later ones would.
     */
    boolean splits(int ux, int uy, int vx, int vy) {
        int wx = ux + vx;
        int wy = uy + vy;
        boolean isObtuse = norm.inner(ux, uy, vx, vy) < 0;
        return (isObtuse || (!isAcute(ux, uy, vx, vy) && keepsDrift(wx, wy)))
                && vertex(wx, wy) != OUTSIDE
                && wx * wx + wy * wy <= LONGEST_STEP * LONGEST_STEP;
    }

    /**
     * Steps are acute when u . grad F(v) and v . grad F(u) are not negative: |b| u . v is at least alpha |v| b . u, and
     * at least alpha |u| b . v.
     */
    private boolean isAcute(double ux, double uy, double vx, double vy) {
        double overlap = signedSquare(norm.speed() * norm.inner(ux, uy, vx, vy));
        return overlap >= signedSquare(alpha * norm.alongDrift(ux, uy)) * norm.inner(vx, vy, vx, vy)
                && overlap >= signedSquare(alpha * norm.alongDrift(vx, vy)) * norm.inner(ux, uy, ux, uy);
    }

    /**
     * Acuteness freezes the drift at the node, so it says nothing of a step w along which the drift changes. The change
     * relative to the drift, |J w| / |b|, must be below 1 / (the step's length in cells). At r cells from an
     * equilibrium that allows about sqrt(r) cells, so the limit fades as the mesh is refined.
     */
    private boolean keepsDrift(double x, double y) {
        double changeX = norm.changeX(x, y);
        double changeY = norm.changeY(x, y);
        double cellsSquared = x * x + y * y;
        return cellsSquared <= KNIGHT_SQUARED
                || norm.inner(changeX, changeY, changeX, changeY) * cellsSquared < norm.speed() * norm.speed();
    }

    /** An increasing function, which lets both sides of the test be squared and so saves the square roots. */
    private static double signedSquare(double x) {
        return x * Math.abs(x);
    }
}
