package org.quasipot.tpt;

import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.geometry.internal.Measures;
import org.quasipot.core.sde.Sde;
import org.quasipot.tpt.internal.JumpChain;

/**
 * The equation as a jump process on a mesh with reflecting edges and walls, by finite volumes in mesh units.
 *
 * <p>The probability current is v rho - (eps / 2) A grad rho, where v = b - (eps / 2) div A holds the Ito term. With A
 * split into sum of w e e^T, each offset e carries a one-dimensional current of conductance eps w / 2 and Peclet number
 * z = (2 / eps) e . A^-1 v, both taken at its midpoint. A midpoint's coordinates are halves of integers, and just one of
 * the three offsets there has its ends on nodes: each such point gives one pair of jumps.
 *
 * <p>Noise of rank one is the limit of regular noise, in which the rates across it are those of upwinding.
 */
final class FittedRates {
    /** Along an axis without noise, this share of the other's variance stands in. It leaves no trace in a rate. */
    private static final double TRACE_OF_NOISE = 1e-11;

    private final Cells cells;
    private final boolean singular;
    private final double[] driftAtNodes;
    private final Leaps leaps;
    private final BitSet rough = new BitSet();
    private final BitSet obstructed = new BitSet();
    private final Sde sde;
    private final Mesh mesh;
    private final double eps;
    private final Scheme scheme;
    private final double hx;
    private final double hy;
    private final int longestJump;
    private final double[] drift = new double[2];
    private final double[] noise = new double[9];
    private final @Nullable Superbase constantNoise;

    private final BitSet undefined = new BitSet();
    private final BitSet widened = new BitSet();
    private final BitSet upwinded = new BitSet();
    private double steepestPeclet;
    private final JumpChain chain;

    FittedRates(Sde sde, Cells cells, double eps, Scheme scheme) {
        this.sde = sde;
        this.cells = cells;
        mesh = cells.mesh();
        singular = sde.singularNoise();
        this.eps = eps;
        this.scheme = scheme;
        hx = mesh.hx();
        hy = mesh.hy();
        // Growing as the root of N, jumps shrink to a point and yet come to span any anisotropy.
        longestJump = (int) Math.max(2, Math.min(32, Math.sqrt(Math.min(mesh.nx(), mesh.ny())) / 2));
        constantNoise = sde.hasConstantNoise()
                        && !(singular && sde.covarianceAt(mesh.position(0)).xy() != 0)
                ? decompose(0, 0)
                : null;
        driftAtNodes = new double[2 * mesh.size()];
        leaps = new Leaps(sde, mesh, driftAtNodes);
        int parities = constantNoise != null && constantNoise.reach() == 1 && constantNoise.weight(3) == 0 ? 2 : 3;
        chain = new JumpChain(mesh, parities * mesh.size() + 16 * longestJump * longestJump);
        for (int node = 0; node < mesh.size(); node++) {
            sde.drift().values(mesh.x(mesh.column(node)), mesh.y(mesh.row(node)), drift);
            System.arraycopy(drift, 0, driftAtNodes, 2 * node, 2);
            if ((!Double.isFinite(drift[0] + drift[1]) || (constantNoise == null && !hasVariances(node)))
                    && cells.space().isAllowed(node)) {
                undefined.set(node);
            }
        }
        for (int row = 0; row < mesh.ny(); row++) {
            for (int column = 0; column < mesh.nx(); column++) {
                for (int parity = 1; parity <= parities; parity++) {
                    linkAcross(2 * column + (parity & 1), 2 * row + (parity >> 1), parity);
                }
            }
        }
    }

    /** Returns the process. This changes the chain's unit of time. */
    JumpProcess process() {
        return new JumpProcess(
                cells,
                chain,
                eps,
                scheme,
                chain.normalize(),
                leaps(),
                widened,
                upwinded,
                steepestPeclet,
                Optional.empty());
    }

    Cells cells() {
        return cells;
    }

    /** Returns the jumps, in the model's unit of time. */
    JumpChain chain() {
        return chain;
    }

    boolean leaps() {
        return !rough.isEmpty();
    }

    BitSet widened() {
        return widened;
    }

    /** Tells whether a node has a whole cell and jumps, none of which meets a wall or a leap in the drift. */
    boolean isPlain(int node) {
        return cells.area(node) == 1
                && chain.first(node) != JumpChain.NONE
                && !rough.get(node)
                && !obstructed.get(node);
    }

    /** A node just beyond where the noise ends would be a false well: its one jump back has next to no noise. */
    private boolean hasVariances(int node) {
        sde.covariance().values(mesh.x(mesh.column(node)), mesh.y(mesh.row(node)), noise);
        return noise[0] >= 0 && noise[2] >= 0;
    }

    /** Adds the jumps whose midpoint is half of (twiceColumn, twiceRow). */
    private void linkAcross(int twiceColumn, int twiceRow, int parity) {
        if (twiceColumn > 2 * mesh.nx() - 2 || twiceRow > 2 * mesh.ny() - 2) {
            return;
        }
        Cells.Face open = cells.face(twiceColumn / 2.0, twiceRow / 2.0, parity != 2);
        double column = open.column();
        double row = open.row();
        double face = open.share();
        if (face == 0 || cells.repeats(twiceColumn, twiceRow)) {
            return;
        }
        Superbase base = constantNoise != null ? constantNoise : decompose(column, row);
        if (base == null) {
            return;
        }
        Vec2 b = driftAt(column, row);
        Midpoint midpoint = new Midpoint(twiceColumn, twiceRow, open, base, b, velocity(b, column, row));
        link(midpoint, base.x(parity), base.y(parity), face * base.weight(parity));
        if (parity < 3 && base.reach() > 1 && cells.isInCorner(column, row, Math.min(base.reach(), longestJump))) {
            // Long slanted jumps all leave the mesh from a corner, so it is tied on by the noise along the axes.
            Mat2 inverse = base.inverse();
            link(midpoint, parity & 1, parity >> 1, face / (parity == 1 ? inverse.xx() : inverse.yy()));
        }
    }

    private record Midpoint(
            int twiceColumn, int twiceRow, Cells.Face face, Superbase base, Vec2 drift, Vec2 velocity) {}

    private void link(Midpoint midpoint, int dx, int dy, double weight) {
        int column = (midpoint.twiceColumn - dx) / 2;
        int row = (midpoint.twiceRow - dy) / 2;
        int from = cells.node(column, row);
        int to = cells.node(column + dx, row + dy);
        if (weight == 0 || from < 0 || to < 0) {
            return;
        }
        if (cells.isWalledOff(column, row, midpoint.face) || cells.isWalledOff(column + dx, row + dy, midpoint.face)) {
            obstructed.set(from);
            obstructed.set(to);
            return;
        }
        Vec2 pecletPerVelocity = midpoint.base.inverse().times(new Vec2(dx, dy)).times(2 / eps);
        double peclet = pecletPerVelocity.dot(midpoint.velocity);
        if (!Double.isFinite(peclet) || undefined.get(from) || undefined.get(to)) {
            return;
        }
        if (!midpoint.base.isExact() && !singular) {
            widened.set(from);
            widened.set(to);
        }
        double conductance = eps * weight / 2;
        if (scheme == Scheme.CENTRAL && linkCentrally(from, to, conductance, pecletPerVelocity)) {
            return;
        }
        Leaps.Link link = new Leaps.Link(
                from,
                to,
                new Vec2(column, row),
                new Vec2(dx, dy),
                Measures.inCells(pecletPerVelocity, mesh),
                midpoint.drift,
                peclet);
        Optional<JumpPair> leaping = midpoint.face.share() == 1 ? leaps.ratesOf(link) : Optional.empty();
        if (leaping.isPresent()) {
            rough.set(from);
            rough.set(to);
        }
        JumpPair rates = leaping.isPresent() ? leaping.get() : JumpPair.of(peclet);
        chain.link(from, to, conductance * rates.forward(), conductance * rates.backward());
    }

    /** Adds central rates, which take the drift at the node that is left. Returns false if there are none to add. */
    private boolean linkCentrally(int from, int to, double conductance, Vec2 pecletPerVelocity) {
        double forward = pecletPerVelocity.dot(velocity(from));
        double backward = -pecletPerVelocity.dot(velocity(to));
        if (!Double.isFinite(forward + backward)) {
            return false;
        }
        steepestPeclet = Math.max(steepestPeclet, Math.max(Math.abs(forward), Math.abs(backward)));
        if (Math.min(forward, backward) <= -2) {
            upwinded.set(from);
            upwinded.set(to);
            return false;
        }
        chain.link(from, to, conductance * (1 + forward / 2), conductance * (1 + backward / 2));
        return true;
    }

    /** Returns null where the covariance is undefined, or singular in a model whose noise is regular elsewhere. */
    private @Nullable Superbase decompose(double column, double row) {
        sde.covariance().values(mesh.x(column), mesh.y(row), noise);
        Mat2 a = Mat2.symmetric(noise[0] / hx / hx, noise[1] / hx / hy, noise[2] / hy / hy);
        if (singular) {
            // Slanted noise has no lattice direction across it. It gets the spread that upwinding would add.
            double upwinding = a.xy() == 0 ? 0 : Measures.cells(driftAt(column, row), mesh) / (2 * eps);
            a = a.plus(Mat2.IDENTITY.times(upwinding + TRACE_OF_NOISE * a.trace()));
        }
        return Sde.isRegular(a.xx(), a.xy(), a.yy()) ? new Superbase(a, longestJump) : null;
    }

    private Vec2 driftAt(double column, double row) {
        sde.drift().values(mesh.x(column), mesh.y(row), drift);
        return new Vec2(drift[0], drift[1]);
    }

    private Vec2 velocity(int node) {
        return velocity(
                new Vec2(driftAtNodes[2 * node], driftAtNodes[2 * node + 1]), mesh.column(node), mesh.row(node));
    }

    /** Returns b - (eps / 2) div A, in mesh units. */
    private Vec2 velocity(Vec2 b, double column, double row) {
        if (sde.hasConstantNoise()) {
            return Measures.inCells(b, mesh);
        }
        sde.covariance().firstOrder(mesh.x(column), mesh.y(row), noise);
        return Measures.inCells(b.minus(new Vec2(noise[3] + noise[7], noise[4] + noise[8]).times(eps / 2)), mesh);
    }
}
