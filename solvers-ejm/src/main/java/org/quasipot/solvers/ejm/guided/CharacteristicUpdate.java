package org.quasipot.solvers.ejm.guided;

import java.util.Optional;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.march.Finisher;
import org.quasipot.core.march.Front;
import org.quasipot.core.march.Marcher;
import org.quasipot.core.march.Proposal;
import org.quasipot.core.march.Update;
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

    private static final class Predictor implements Kernel {
        private final Front front;
        private final Mesh mesh;
        private final Hamiltonian local;
        private final Scales scales = new Scales();
        private int currentBase = -1;
        private int column;
        private int row;

        Predictor(Front front) {
            this.front = front;
            mesh = front.mesh();
            local = new Hamiltonian(front);
        }

        @Override
        public boolean fromNode(int target, int base, double ceiling, Proposal out) {
            if (base != currentBase) {
                moveTo(base);
            }
            int offset = target - base;
            int dy = offset > 1 ? 1 : offset < -1 ? -1 : 0;
            int dx = offset - dy * mesh.nx();
            double px = front.gradientX(base);
            double py = front.gradientY(base);
            double value = front.value(base) + px * dx + py * dy;
            int opposite = base - offset;
            if (mesh.contains(column - dx, row - dy) && front.isAccepted(opposite)) {
                double changeX = px - front.gradientX(opposite);
                double changeY = py - front.gradientY(opposite);
                if (!scales.exceeds(Scales.KINK, changeX, changeY, dx, dy)) {
                    out.set(value + (changeX * dx + changeY * dy) / 2, px + changeX, py + changeY, 1);
                    return true;
                }
            }
            // The margin lets any extrapolated offer win over this cruder one.
            out.set(value + scales.bend(dx, dy), px, py, 1);
            return true;
        }

        @Override
        public boolean fromEdge(int target, int base, int partner, double ceiling, Proposal out) {
            return false;
        }

        private void moveTo(int base) {
            currentBase = base;
            row = mesh.row(base);
            column = base - row * mesh.nx();
            local.moveTo(column, row);
            local.measure(scales);
        }
    }
}
