package org.quasipot.core.escape;

import java.util.Arrays;
import java.util.BitSet;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.geometry.MeshSpace;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.Solution;
import org.quasipot.core.sde.Hamiltonian;

/**
 * Solves the transport equation for log C on the mesh, in mesh units. Nodes are taken in the order of U. From each, the
 * path is followed back by the midpoint rule into a cell whose corners are done, and log C is the value interpolated
 * there plus its growth on the way. Hess U comes from central differences of the solver's gradient.
 */
final class PrefactorField {
    /** The velocity, the growth rate, log C, and the key by which the nodes are sorted. */
    static final int BYTES_PER_NODE = 3 * Float.BYTES + Double.BYTES + Long.BYTES;

    /** Within this many cells of the attractor, log C is taken to be linear. */
    private static final int SEED_CELLS = 3;

    /** The length of a step in cells. It is above sqrt(2), so that the node is no corner of the cell that it ends in. */
    private static final double STEP = 1.5;

    /** Paths that run almost along a level set take many steps to sink by a cell. After this many, less will do. */
    private static final int PATIENCE = 12;

    private static final int MOST_STEPS = 200;

    private final Solution solution;
    private final Mesh mesh;
    private final MeshSpace space;
    private final Hamiltonian.Evaluator hamiltonian;
    private final MeshField ux;
    private final MeshField uy;
    private final Vec2 attractor;
    private final Mat2 jacobian;

    /** Rates are stored per unit of the attractor's own time, so that they fit a float in any units. */
    private final double timeUnit;

    /** For each node, the two components of the path's velocity and d(log C)/dt. */
    private final float[] motion;

    private final BitSet tabulated;
    private final double[] logC;
    private final double[] sample = new double[3];
    private final int[] corners = new int[4];
    private final double[] weights = new double[4];

    /** H_x, H_p, H_xx, H_px and H_pp. */
    private final double[][] jet = {new double[2], new double[2], new double[4], new double[4], new double[4]};

    private PrefactorField(Solution solution) {
        this.solution = solution;
        mesh = solution.mesh();
        space = solution.space();
        hamiltonian = solution.problem().sde().hamiltonian().evaluator();
        ux = solution.ux();
        uy = solution.uy();
        attractor = solution.problem().attractor().at();
        jacobian = solution.problem().sde().jacobianAt(attractor);
        timeUnit = 1 / Math.sqrt(jacobian.determinant());
        tabulated = new BitSet(mesh.size());
        motion = new float[3 * mesh.size()];
        logC = new double[mesh.size()];
        Arrays.fill(logC, Double.NaN);
    }

    /** Returns log C at the nodes around the attractor where U is below a level. */
    static MeshField logarithm(Solution solution, double level) {
        PrefactorField field = new PrefactorField(solution);
        field.seed();
        BitSet well = field.flooded(field.space.canonical(field.mesh.nearestNode(field.attractor)), level);
        double[] logC = field.logC;
        for (long key : ascending(solution.u(), well)) {
            int node = (int) key;
            logC[node] = Double.isNaN(logC[node]) ? field.transported(node) : logC[node];
        }
        MeshSpace space = field.space;
        return new MeshField(
                solution.mesh(), node -> well.get(space.canonical(node)) ? logC[space.canonical(node)] : Double.NaN);
    }

    /** Returns the nodes below a level that are connected to a given one. The mesh's error can make others. */
    private BitSet flooded(int source, double level) {
        MeshField u = solution.u();
        BitSet well = new BitSet(mesh.size());
        int[] queue = new int[mesh.size() + 1];
        queue[0] = source;
        for (int head = 0, tail = 1; head < tail; head++) {
            for (int k = 0; k < 9; k++) {
                int node = space.neighbor(queue[head], k % 3 - 1, k / 3 - 1);
                if (node != MeshSpace.NONE && !well.get(node) && u.at(node) < level) {
                    well.set(node);
                    queue[tail++] = node;
                }
            }
        }
        return well;
    }

    /** Returns the given nodes, lowest first, each in the low half of a key. */
    private static long[] ascending(MeshField u, BitSet nodes) {
        double top = nodes.stream().mapToDouble(u::at).max().orElse(1);
        long[] keys = new long[nodes.cardinality()];
        for (int k = 0, node = nodes.nextSetBit(0); k < keys.length; k++, node = nodes.nextSetBit(node + 1)) {
            keys[k] = (long) Float.floatToIntBits((float) (u.at(node) / top)) << Integer.SIZE | node;
        }
        Arrays.sort(keys);
        return keys;
    }

    /** Finds the velocity H_p and d(log C)/dt = -(trace H_px + H_pp : Hess U / 2) at a node, when it is first needed. */
    private void tabulate(int node) {
        tabulated.set(node);
        hamiltonian.secondOrder(
                mesh.position(node).toArray(),
                new double[] {ux.at(node), uy.at(node)},
                jet[0],
                jet[1],
                jet[2],
                jet[3],
                jet[4]);
        double[] a = jet[4];
        double diffusion = (a[0] * slope(ux, node, 1, 0) + a[1] * slope(uy, node, 1, 0)) / mesh.hx()
                + (a[1] * slope(ux, node, 0, 1) + a[3] * slope(uy, node, 0, 1)) / mesh.hy();
        motion[3 * node] = (float) (timeUnit * jet[1][0] / mesh.hx());
        motion[3 * node + 1] = (float) (timeUnit * jet[1][1] / mesh.hy());
        motion[3 * node + 2] = (float) (-timeUnit * (jet[3][0] + jet[3][3] + diffusion / 2));
    }

    /** Returns a field's change per cell: central, or one-sided where a neighbour has no value. */
    private double slope(MeshField field, int node, int di, int dj) {
        double ahead = at(field, space.neighbor(node, di, dj));
        double behind = at(field, space.neighbor(node, -di, -dj));
        if (Double.isNaN(ahead)) {
            return field.at(node) - behind;
        }
        return Double.isNaN(behind) ? ahead - field.at(node) : (ahead - behind) / 2;
    }

    private static double at(MeshField field, int node) {
        return node == MeshSpace.NONE ? Double.NaN : field.at(node);
    }

    /** Near the attractor the velocity is K z and the growth rate g . z, so log C = c . z with K^T c = g. */
    private void seed() {
        Vec2 centre = mesh.toMeshUnits(attractor);
        Mat2 covariance = solution.problem().sde().covarianceAt(attractor);
        Mat2 outflow = jacobian.plus(
                covariance.times(jacobian.solveLyapunov(covariance).inverse()));
        Vec2 g = new Vec2(
                growthSlope(centre, new Vec2(1, 0)) / mesh.hx(), growthSlope(centre, new Vec2(0, 1)) / mesh.hy());
        Vec2 c = g.isFinite() ? outflow.transpose().inverse().times(g.times(1 / timeUnit)) : Vec2.ZERO;
        int middle = mesh.nearestNode(attractor);
        for (int j = -SEED_CELLS; j <= SEED_CELLS; j++) {
            for (int i = -SEED_CELLS; i <= SEED_CELLS; i++) {
                int node = space.neighbor(middle, i, j);
                if (node != MeshSpace.NONE) {
                    logC[node] = c.dot(space.space().displacement(attractor, mesh.position(node)));
                }
            }
        }
    }

    private double growthSlope(Vec2 centre, Vec2 axis) {
        Vec2 reach = axis.times(SEED_CELLS);
        interpolateMotion(centre.x() + reach.x(), centre.y() + reach.y());
        double ahead = sample[2];
        interpolateMotion(centre.x() - reach.x(), centre.y() - reach.y());
        return (ahead - sample[2]) / (2 * SEED_CELLS);
    }

    private double transported(int node) {
        double x = mesh.column(node);
        double y = mesh.row(node);
        double growth = 0;
        for (int steps = 1; steps <= MOST_STEPS && Double.isFinite(growth); steps++) {
            double half = interpolateMotion(x, y) / 2;
            double dt = interpolateMotion(x - half * sample[0], y - half * sample[1]);
            x = Math.max(0, Math.min(mesh.nx() - 1, space.wrapColumn(x - dt * sample[0])));
            y = Math.max(0, Math.min(mesh.ny() - 1, space.wrapRow(y - dt * sample[1])));
            growth += dt * sample[2];
            double foot = interpolateLogC(x, y, steps > PATIENCE);
            if (!Double.isNaN(foot)) {
                return foot + growth;
            }
        }
        return Double.NaN;
    }

    /** Fills the sample bilinearly from the corners that have one, and returns the time that a step takes at its velocity. */
    private double interpolateMotion(double x, double y) {
        locate(x, y);
        Arrays.fill(sample, 0);
        double total = 0;
        for (int k = 0; k < 4; k++) {
            int node = corners[k];
            if (node != MeshSpace.NONE && !tabulated.get(node)) {
                tabulate(node);
            }
            if (node != MeshSpace.NONE && Float.isFinite(motion[3 * node + 2])) {
                total += weights[k];
                for (int entry = 0; entry < 3; entry++) {
                    sample[entry] += weights[k] * motion[3 * node + entry];
                }
            }
        }
        for (int entry = 0; entry < 3; entry++) {
            sample[entry] /= total;
        }
        return STEP / Math.sqrt(sample[0] * sample[0] + sample[1] * sample[1]);
    }

    /** Returns NaN unless all corners of the cell that lie before the walls are done or, if {@code partial}, any are. */
    private double interpolateLogC(double x, double y, boolean partial) {
        locate(x, y);
        double sum = 0;
        double total = 0;
        for (int k = 0; k < 4; k++) {
            if (corners[k] != MeshSpace.NONE && !(partial && Double.isNaN(logC[corners[k]]))) {
                sum += weights[k] * logC[corners[k]];
                total += weights[k];
            }
        }
        return sum / total;
    }

    /** Finds the corners of the cell nearest to a point, and their bilinear weights. */
    private void locate(double x, double y) {
        int column = space.wrapsX() ? (int) Math.floor(x) : Math.max(0, Math.min(mesh.nx() - 2, (int) x));
        int row = space.wrapsY() ? (int) Math.floor(y) : Math.max(0, Math.min(mesh.ny() - 2, (int) y));
        for (int k = 0; k < 4; k++) {
            corners[k] = space.node(column + k % 2, row + k / 2);
            weights[k] = (k % 2 == 0 ? 1 - x + column : x - column) * (k < 2 ? 1 - y + row : y - row);
        }
    }
}
