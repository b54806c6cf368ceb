package org.quasipot.tpt;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.sde.Sde;
import org.quasipot.tpt.internal.JumpChain;

/**
 * The equation as a jump process on a mesh with reflecting edges, by finite volumes in mesh units.
 *
 * <p>The probability current is v rho - (eps / 2) A grad rho, where v = b - (eps / 2) div A holds the Ito term. With A
 * split into sum of w e e^T, each offset e carries a one-dimensional current of conductance eps w / 2 and Peclet number
 * z = (2 / eps) e . A^-1 v, both taken at its midpoint. A midpoint's coordinates are halves of integers, and just one of
 * the three offsets there has its ends on nodes: each such point gives one pair of jumps.
 */
final class Generator {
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
    private final double rateUnit;

    Generator(Sde sde, Mesh mesh, double eps, Scheme scheme) {
        this.sde = sde;
        this.mesh = mesh;
        this.eps = eps;
        this.scheme = scheme;
        hx = mesh.hx();
        hy = mesh.hy();
        // Growing as the root of N, jumps shrink to a point and yet come to span any anisotropy.
        longestJump = (int) Math.max(2, Math.min(32, Math.sqrt(Math.min(mesh.nx(), mesh.ny())) / 2));
        constantNoise = sde.hasConstantNoise() ? decompose(0, 0) : null;
        int parities = constantNoise != null && constantNoise.reach() == 1 && constantNoise.weight(3) == 0 ? 2 : 3;
        chain = new JumpChain(mesh, parities * mesh.size() + 16 * longestJump * longestJump);
        for (int node = 0; node < mesh.size(); node++) {
            sde.drift().values(mesh.x(mesh.column(node)), mesh.y(mesh.row(node)), drift);
            if (!Double.isFinite(drift[0] + drift[1]) || (constantNoise == null && !hasVariances(node))) {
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
        rateUnit = chain.normalize();
    }

    JumpChain chain() {
        return chain;
    }

    /** Returns the chain's unit of rate, in the model's units. */
    double rateUnit() {
        return rateUnit;
    }

    /** Returns the nodes where the noise was too narrow for the longest jump allowed, and was widened. */
    BitSet widened() {
        return widened;
    }

    /** Returns the nodes where a central rate was negative, and fitted rates took the pair's place. */
    BitSet upwinded() {
        return upwinded;
    }

    /** Returns the largest Peclet number that the central scheme met. Its rates are negative beyond 2. */
    double steepestPeclet() {
        return steepestPeclet;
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
        // Along an edge the cells' common face is half as long, and its centre lies a quarter of a cell inside.
        double column = Math.max(0.25, Math.min(mesh.nx() - 1.25, twiceColumn / 2.0));
        double row = Math.max(0.25, Math.min(mesh.ny() - 1.25, twiceRow / 2.0));
        double face = 2 * column == twiceColumn && 2 * row == twiceRow ? 1 : 0.5;
        Superbase base = constantNoise != null ? constantNoise : decompose(column, row);
        if (base == null) {
            return;
        }
        Midpoint midpoint = new Midpoint(twiceColumn, twiceRow, base, velocity(column, row));
        link(midpoint, base.x(parity), base.y(parity), face * base.weight(parity));
        if (parity < 3 && base.reach() > 1 && isInCorner(column, row, Math.min(base.reach(), longestJump))) {
            // Long slanted jumps all leave the mesh from a corner, so it is tied on by the noise along the axes.
            Mat2 inverse = base.inverse();
            link(midpoint, parity & 1, parity >> 1, face / (parity == 1 ? inverse.xx() : inverse.yy()));
        }
    }

    private boolean isInCorner(double column, double row, int reach) {
        return Math.min(column, mesh.nx() - 1 - column) < reach && Math.min(row, mesh.ny() - 1 - row) < reach;
    }

    private record Midpoint(int twiceColumn, int twiceRow, Superbase base, Vec2 velocity) {}

    private void link(Midpoint midpoint, int dx, int dy, double weight) {
        int column = (midpoint.twiceColumn - dx) / 2;
        int row = (midpoint.twiceRow - dy) / 2;
        if (weight == 0 || !mesh.contains(column, row) || !mesh.contains(column + dx, row + dy)) {
            return;
        }
        int from = mesh.node(column, row);
        int to = mesh.node(column + dx, row + dy);
        Vec2 pecletPerVelocity = midpoint.base.inverse().times(new Vec2(dx, dy)).times(2 / eps);
        double peclet = pecletPerVelocity.dot(midpoint.velocity);
        if (!Double.isFinite(peclet) || undefined.get(from) || undefined.get(to)) {
            return;
        }
        if (!midpoint.base.isExact()) {
            widened.set(from);
            widened.set(to);
        }
        double conductance = eps * weight / 2;
        if (scheme == Scheme.FITTED || !linkCentrally(from, to, conductance, pecletPerVelocity)) {
            double against = bernoulli(Math.abs(peclet));
            chain.link(
                    from,
                    to,
                    conductance * (against + Math.max(0, peclet)),
                    conductance * (against + Math.max(0, -peclet)));
        }
    }

    /** Adds central rates, which take the drift at the node that is left. Returns false if there are none to add. */
    private boolean linkCentrally(int from, int to, double conductance, Vec2 pecletPerVelocity) {
        double forward = pecletPerVelocity.dot(velocity(mesh.column(from), mesh.row(from)));
        double backward = -pecletPerVelocity.dot(velocity(mesh.column(to), mesh.row(to)));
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

    /** Returns z / (e^z - 1). */
    static double bernoulli(double z) {
        return z == 0 ? 1 : z / Math.expm1(z);
    }

    /** Returns null where the covariance is singular or undefined. */
    private @Nullable Superbase decompose(double column, double row) {
        sde.covariance().values(mesh.x(column), mesh.y(row), noise);
        if (!Sde.isRegular(noise[0], noise[1], noise[2])) {
            return null;
        }
        return new Superbase(Mat2.symmetric(noise[0] / hx / hx, noise[1] / hx / hy, noise[2] / hy / hy), longestJump);
    }

    /** Returns b - (eps / 2) div A, in mesh units. */
    private Vec2 velocity(double column, double row) {
        sde.drift().values(mesh.x(column), mesh.y(row), drift);
        if (constantNoise == null) {
            sde.covariance().firstOrder(mesh.x(column), mesh.y(row), noise);
            drift[0] -= eps / 2 * (noise[3] + noise[7]);
            drift[1] -= eps / 2 * (noise[4] + noise[8]);
        }
        return new Vec2(drift[0] / hx, drift[1] / hy);
    }
}
