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
        private final Front front;
        private final Mesh mesh;
        private final LocalHamiltonian local;
        private final Cusps cusps;
        private final Scales scales = new Scales();
        private int currentBase = -1;
        private int column;
        private int row;
        private boolean nearCusp;

        Predictor(Front front) {
            this.front = front;
            mesh = front.mesh();
            local = LocalHamiltonian.of(front);
            cusps = new Cusps(front);
        }

        @Override
        public boolean fromNode(int target, int base, double ceiling, Proposal out) {
            if (base != currentBase) {
                moveTo(base);
            }
            int offset = target - base;
            int dy = offset > 1 ? 1 : offset < -1 ? -1 : 0;
            int dx = offset - dy * mesh.nx();
            if (dx < -1 || dx > 1 || (dx != 0 && (column + dx < 0 || column + dx >= mesh.nx()))) {
                dx = front.space().columnOffset(mesh.column(target) - column);
                dy = front.space().rowOffset(mesh.row(target) - row);
                if (Math.abs(dx) > 1 || Math.abs(dy) > 1) {
                    throw new InvalidInputException("these parts cannot work together: the characteristic update"
                            + " predicts a value only from an adjacent node, so it needs the nearest neighborhood");
                }
            }
            predict(base, dx, dy, out);
            return true;
        }

        private void predict(int base, int dx, int dy, Proposal out) {
            double px = front.gradientX(base);
            double py = front.gradientY(base);
            double value = front.value(base) + px * dx + py * dy;
            int opposite = front.acceptedAt(column - dx, row - dy);
            double changeX = opposite == MeshSpace.NONE ? 0 : px - front.gradientX(opposite);
            double changeY = opposite == MeshSpace.NONE ? 0 : py - front.gradientY(opposite);
            if (nearCusp) {
                value += cusps.lift(column, row, dx, dy);
                px += cusps.turnX(column, dx);
                py += cusps.turnY(row, dy);
                changeX += cusps.turnX(column, -dx);
                changeY += cusps.turnY(row, -dy);
            }
            if (opposite != MeshSpace.NONE && !scales.exceeds(Scales.KINK, changeX, changeY, dx, dy)) {
                out.set(value + (changeX * dx + changeY * dy) / 2, px + changeX, py + changeY, 1);
            } else {
                // The margin lets any extrapolated offer win over this cruder one.
                out.set(value + scales.bend(dx, dy), px, py, 1);
            }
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
            nearCusp = cusps.areNear(column, row);
        }
    }
}
