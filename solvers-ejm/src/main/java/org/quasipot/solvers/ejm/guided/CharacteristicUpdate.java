package org.quasipot.solvers.ejm.guided;

import java.util.Optional;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshSpace;
import org.quasipot.core.march.Finisher;
import org.quasipot.core.march.Front;
import org.quasipot.core.march.Marcher;
import org.quasipot.core.march.Proposal;
import org.quasipot.core.march.Update;
import org.quasipot.core.sde.Feature;
import org.quasipot.solvers.ejm.FailSafe;

/**
 * Predicts a nearest neighbour's gradient by linear extrapolation, and its value by the trapezoid rule. The prediction
 * orders the heap and aims the {@link GuidedShot}. It is the cost of no path and must never be a final value, so this
 * update works only together with that finisher and the {@link NearestNeighborhood}.
 */
public final class CharacteristicUpdate implements Update {
    @Override
    public Kernel start(Front front) {
        return new Predictor(front);
    }

    @Override
    public Optional<String> objectionTo(Marcher marcher) {
        return marcher.finisher().equals(Finisher.none()) || marcher.finisher() instanceof FailSafe
                ? Optional.of("the characteristic update only predicts values, so it needs the shot as its finisher")
                : Optional.empty();
    }

    @Override
    public boolean supports(Feature feature) {
        return true;
    }

    private static final class Predictor implements Kernel {
        /** A prediction that is lower than the last by less than this share of the least bend is not worth a move in the heap. */
        private static final double LEAST_GAIN = 0.02;

        private final Front front;
        private final Mesh mesh;
        private final Site site;

        Predictor(Front front) {
            this.front = front;
            mesh = front.mesh();
            site = Site.of(front);
        }

        @Override
        public boolean fromNode(int target, int base, double ceiling, Proposal out) {
            site.moveTo(base);
            int offset = target - base;
            int dy = offset > 1 ? 1 : offset < -1 ? -1 : 0;
            int dx = offset - dy * mesh.nx();
            if (!site.inner || dx < -1 || dx > 1) {
                dx = front.space().columnOffset(mesh.column(target) - site.column);
                dy = front.space().rowOffset(mesh.row(target) - site.row);
                if (Math.abs(dx) > 1 || Math.abs(dy) > 1) {
                    throw new InvalidInputException("these parts cannot work together: the characteristic update"
                            + " predicts a value only from an adjacent node, so it needs the nearest neighborhood");
                }
            }
            return predict(dx, dy, ceiling - LEAST_GAIN * site.scales.leastBend(), out);
        }

        private boolean predict(int dx, int dy, double ceiling, Proposal out) {
            double px = front.gradientX(site.node);
            double py = front.gradientY(site.node);
            double value = front.value(site.node) + px * dx + py * dy;
            int opposite = site.neighbor(-dx, -dy);
            boolean known = opposite != MeshSpace.NONE && front.isAccepted(opposite);
            double changeX = known ? px - front.gradientX(opposite) : 0;
            double changeY = known ? py - front.gradientY(opposite) : 0;
            if (site.nearCusp) {
                Cusps cusps = site.cusps;
                value += cusps.lift(site.column, site.row, dx, dy);
                px += cusps.turnX(site.column, dx);
                py += cusps.turnY(site.row, dy);
                changeX += cusps.turnX(site.column, -dx);
                changeY += cusps.turnY(site.row, -dy);
            }
            if (known && !site.scales.exceeds(Scales.KINK, changeX, changeY, dx, dy)) {
                out.set(value + (changeX * dx + changeY * dy) / 2, px + changeX, py + changeY, 1);
            } else {
                // The margin lets any extrapolated offer win over this cruder one.
                out.set(value + site.scales.bend(dx, dy), px, py, 1);
            }
            return out.value() < ceiling;
        }

        @Override
        public boolean fromEdge(int target, int base, int partner, double ceiling, Proposal out) {
            return false;
        }
    }
}
