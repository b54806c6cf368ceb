package org.quasipot.solvers.ejm.guided;

import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Vec2;

/**
 * An equilibrium at the start or the end of a {@linkplain Plateaus plateau}, which chords to a node may pass. The drift
 * reverses there, and its mean along a chord would set the way downhill against the way uphill, although the first is free
 * and the second is not. So such a chord is split where it comes nearest to the equilibrium.
 *
 * <p>In a narrow valley a split chord would have to run along the valley's side. But there the slow coordinate s is a
 * process of its own, ds = mu s dt + sqrt(a) dW, and the whole chord lacks just the |mu| s^2 / a of its downhill part. The
 * same serves at a saddle, where s is the unstable coordinate.
 */
final class Passage {
    /** In cells: no chord passes an equilibrium that is further from its node. */
    private static final double NEAR = 3;

    /** A valley is narrow where the eigenvalues differ by more than this factor. */
    private static final double NARROW = 4;

    /** From the node to the equilibrium. */
    private Vec2 offset = Vec2.ZERO;

    /** The gradient of s, scaled so that the missing action is s^2; zero where chords need no such correction. */
    private Vec2 slow = Vec2.ZERO;

    private boolean attracts;
    private boolean splits;

    /** Looks for such an equilibrium near the site. */
    void lookFrom(Site site) {
        LocalHamiltonian local = site.local;
        offset = local.stepToEquilibrium();
        slow = Vec2.ZERO;
        splits = false;
        if (!(offset.dot(offset) < NEAR * NEAR && site.plateaus.hasEndAt(offset.plus(new Vec2(site.x, site.y))))) {
            return;
        }
        Mat2 transposed = new Mat2(local.jxx, local.jyx, local.jxy, local.jyy);
        double half = transposed.trace() / 2;
        double spread = Math.sqrt(half * half - transposed.determinant());
        double mu = half + spread;
        attracts = mu < 0;
        splits = !(mu > 0 || half - spread < NARROW * mu);
        if (!splits) {
            Vec2 left = eigenvector(transposed, mu);
            Vec2 scaled = left.times(Math.sqrt(Math.abs(mu) / local.noiseAlong(left.x(), left.y())));
            slow = scaled.isFinite() ? scaled : Vec2.ZERO;
        }
    }

    /** Returns an eigenvector for a real eigenvalue. */
    static Vec2 eigenvector(Mat2 matrix, double eigenvalue) {
        Vec2 first = new Vec2(matrix.xy(), eigenvalue - matrix.xx());
        Vec2 second = new Vec2(eigenvalue - matrix.yy(), matrix.yx());
        return first.dot(first) > second.dot(second) ? first : second;
    }

    /** Returns the share of a chord, counted from its end, at which to split it: NaN if it stays whole. */
    double shareToSplit(double dx, double dy) {
        return splits ? -(offset.x() * dx + offset.y() * dy) / (dx * dx + dy * dy) : Double.NaN;
    }

    /** Adds what a chord lacks if it passes the equilibrium unsplit. */
    void correct(Chord chord, double dx, double dy) {
        double end = -slow.dot(offset);
        double start = end - (slow.x() * dx + slow.y() * dy);
        if (!(start * end < 0)) {
            return;
        }
        if (attracts) {
            chord.action += start * start;
            chord.startPx -= 2 * start * slow.x();
            chord.startPy -= 2 * start * slow.y();
        } else {
            chord.action += end * end;
            chord.endPx += 2 * end * slow.x();
            chord.endPy += 2 * end * slow.y();
        }
    }
}
