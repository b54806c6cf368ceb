package org.quasipot.core.escape;

import java.util.Arrays;
import java.util.BitSet;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.MeshSde;
import org.quasipot.core.march.Solution;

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

    /** For each node, the two components of the path's velocity and d(log C)/dt. */
    private final float[] motion;

    private final double[] logC;
    private final double[] sample = new double[3];

    private PrefactorField(Solution solution) {
        this.solution = solution;
        mesh = solution.mesh();
        motion = new float[3 * mesh.size()];
        logC = new double[mesh.size()];
        Arrays.fill(logC, Double.NaN);
    }

    /** Returns log C at the nodes around the attractor where U is below a level. */
    static MeshField logarithm(Solution solution, double level) {
        PrefactorField field = new PrefactorField(solution);
        Linearization attractor = Linearization.of(
                solution.problem().sde(), solution.problem().attractor().at());
        field.tabulateMotion(1 / attractor.pace());
        field.seed(attractor);
        BitSet well = field.flooded(solution.mesh().nearestNode(attractor.at()), level);
        double[] logC = field.logC;
        for (long key : ascending(solution.u(), well)) {
            int node = (int) key;
            logC[node] = Double.isNaN(logC[node]) ? field.transported(node) : logC[node];
        }
        return new MeshField(solution.mesh(), node -> well.get(node) ? logC[node] : Double.NaN);
    }

    /** Returns the nodes below a level that are connected to a given one. The mesh's error can make others. */
    private BitSet flooded(int source, double level) {
        MeshField u = solution.u();
        BitSet well = new BitSet(mesh.size());
        int[] queue = new int[mesh.size() + 1];
        queue[0] = source;
        for (int head = 0, tail = 1; head < tail; head++) {
            int column = mesh.column(queue[head]);
            int row = mesh.row(queue[head]);
            for (int k = 0; k < 9; k++) {
                int i = column + k % 3 - 1;
                int j = row + k / 3 - 1;
                if (mesh.contains(i, j) && !well.get(mesh.node(i, j)) && u.at(i, j) < level) {
                    well.set(mesh.node(i, j));
                    queue[tail++] = mesh.node(i, j);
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

    /** Rates are stored per unit of the attractor's own time, so that they fit a float in any units. */
    private void tabulateMotion(double timeUnit) {
        MeshSde sde = new MeshSde(solution.problem().sde(), mesh);
        MeshField px = solution.ux().map(slope -> slope * mesh.hx());
        MeshField py = solution.uy().map(slope -> slope * mesh.hy());
        double[] b = new double[6];
        double[] a = new double[9];
        for (int node = 0; node < mesh.size(); node++) {
            int i = mesh.column(node);
            int j = mesh.row(node);
            sde.driftFirstOrder(i, j, b);
            sde.covarianceFirstOrder(i, j, a);
            double x = px.at(node);
            double y = py.at(node);
            double diffusion = a[0] * slope(px, i, j, 1, 0)
                    + a[1] * (slope(px, i, j, 0, 1) + slope(py, i, j, 1, 0))
                    + a[2] * slope(py, i, j, 0, 1);
            double divergence = b[2] + b[5] + (a[3] + a[7]) * x + (a[4] + a[8]) * y;
            motion[3 * node] = (float) (timeUnit * (b[0] + a[0] * x + a[1] * y));
            motion[3 * node + 1] = (float) (timeUnit * (b[1] + a[1] * x + a[2] * y));
            motion[3 * node + 2] = (float) (-timeUnit * (divergence + diffusion / 2));
        }
    }

    /** Returns a field's change per cell: central, or one-sided where a neighbour has no value. */
    private double slope(MeshField field, int i, int j, int di, int dj) {
        double ahead = mesh.contains(i + di, j + dj) ? field.at(i + di, j + dj) : Double.NaN;
        double behind = mesh.contains(i - di, j - dj) ? field.at(i - di, j - dj) : Double.NaN;
        if (Double.isNaN(ahead)) {
            return field.at(i, j) - behind;
        }
        return Double.isNaN(behind) ? ahead - field.at(i, j) : (ahead - behind) / 2;
    }

    /** Near the attractor the velocity is K z and the growth rate g . z, so log C = c . z with K^T c = g. */
    private void seed(Linearization attractor) {
        Vec2 centre = mesh.toMeshUnits(attractor.at());
        Mat2 outflow = attractor.jacobian().plus(attractor.covariance().times(attractor.hessian()));
        Vec2 g = new Vec2(
                growthSlope(centre, new Vec2(1, 0)) / mesh.hx(), growthSlope(centre, new Vec2(0, 1)) / mesh.hy());
        Vec2 c = g.isFinite() ? outflow.transpose().inverse().times(g.times(attractor.pace())) : Vec2.ZERO;
        int middle = mesh.nearestNode(attractor.at());
        for (int j = mesh.row(middle) - SEED_CELLS; j <= mesh.row(middle) + SEED_CELLS; j++) {
            for (int i = mesh.column(middle) - SEED_CELLS; i <= mesh.column(middle) + SEED_CELLS; i++) {
                if (mesh.contains(i, j)) {
                    logC[mesh.node(i, j)] = c.dot(mesh.position(mesh.node(i, j)).minus(attractor.at()));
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
            x = Math.max(0, Math.min(mesh.nx() - 1, x - dt * sample[0]));
            y = Math.max(0, Math.min(mesh.ny() - 1, y - dt * sample[1]));
            growth += dt * sample[2];
            double foot = interpolateLogC(x, y, steps > PATIENCE);
            if (!Double.isNaN(foot)) {
                return foot + growth;
            }
        }
        return Double.NaN;
    }

    /** Fills the sample bilinearly, and returns the time that a step takes at its velocity. */
    private double interpolateMotion(double x, double y) {
        int node = corner(x, y);
        double s = x - mesh.column(node);
        double t = y - mesh.row(node);
        for (int entry = 0; entry < 3; entry++) {
            int low = 3 * node + entry;
            int high = low + 3 * mesh.nx();
            sample[entry] = (1 - t) * ((1 - s) * motion[low] + s * motion[low + 3])
                    + t * ((1 - s) * motion[high] + s * motion[high + 3]);
        }
        return STEP / Math.sqrt(sample[0] * sample[0] + sample[1] * sample[1]);
    }

    /** Returns NaN unless all corners of the cell are done or, if {@code partial}, any are. */
    private double interpolateLogC(double x, double y, boolean partial) {
        int node = corner(x, y);
        double s = x - mesh.column(node);
        double t = y - mesh.row(node);
        double sum = 0;
        double weights = 0;
        for (int k = 0; k < 4; k++) {
            double value = logC[node + k % 2 + k / 2 * mesh.nx()];
            if (!(partial && Double.isNaN(value))) {
                double weight = (k % 2 == 0 ? 1 - s : s) * (k < 2 ? 1 - t : t);
                sum += weight * value;
                weights += weight;
            }
        }
        return sum / weights;
    }

    /** Returns the lower left node of the cell nearest to a point. */
    private int corner(double x, double y) {
        return mesh.node(Math.max(0, Math.min(mesh.nx() - 2, (int) x)), Math.max(0, Math.min(mesh.ny() - 2, (int) y)));
    }
}
