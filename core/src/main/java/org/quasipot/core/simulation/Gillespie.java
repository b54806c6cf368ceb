package org.quasipot.core.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.sde.Reactions;
import org.quasipot.core.sde.SparseMap;
import org.quasipot.core.sde.StochasticSystem;
import org.quasipot.core.sde.internal.CountLattice;

/**
 * A reaction network's paths by Gillespie's direct method, which is exact. A reaction that would leave the box or pass a wall does not
 * happen, as in the master equation. The usual step is the mean wait for a reaction at the start.
 */
final class Gillespie implements Stepping {
    /** A wait of more ticks than this is for ever: it outlasts 1e14 usual steps. */
    private static final double FOR_EVER = 0x1p60;

    private final Reactions reactions;
    private final StateSpace space;

    /** Whether there are walls besides those at zero counts. */
    private final boolean walled;

    private final CountLattice lattice;
    private final double eps;
    private final int n;
    private final int[][] changes;
    private final int[][] changed;
    private final int largestLoss;
    private final double step;

    Gillespie(StochasticSystem system, CountLattice lattice, double eps, double[] start) {
        reactions = system.reactions().orElseThrow();
        space = system.space();
        walled = space.walls().size() > space.dimension();
        this.lattice = lattice;
        this.eps = eps;
        n = reactions.dimension();
        changes = IntStream.range(0, reactions.count())
                .mapToObj(reactions::change)
                .toArray(int[][]::new);
        changed = Arrays.stream(changes)
                .map(change -> IntStream.range(0, n).filter(i -> change[i] != 0).toArray())
                .toArray(int[][]::new);
        largestLoss = -Arrays.stream(changes).flatMapToInt(Arrays::stream).min().orElse(0);
        Path path = new Path(new SplittableRandom(0));
        if (!path.startAt(start) || !(path.total > 0)) {
            throw new InvalidInputException("no reaction has a positive, finite rate at the starting state "
                    + Numbers.point(path.x) + ". Start elsewhere");
        }
        step = eps / path.total;
    }

    @Override
    public double step() {
        return step;
    }

    @Override
    public Walker walker(SplittableRandom random) {
        return new Path(random);
    }

    @Override
    public List<Notice> notices(long steps, long refusals) {
        return refusals == 0 ? List.of() : List.of(SimulationNotice.REACTIONS_CUT_OFF.of(refusals, steps));
    }

    private final class Path implements Walker {
        private final SplittableRandom random;
        private final SparseMap rateMap = reactions.rates();
        private final long[] counts = new long[n];
        private final double[] x = new double[n];
        private final double[] rates = new double[changes.length];
        private double total;
        private long refusals;

        Path(SplittableRandom random) {
            this.random = random;
        }

        @Override
        public boolean startAt(double[] point) {
            Arrays.setAll(counts, i -> lattice.nearest(i, point[i]));
            Arrays.setAll(x, i -> lattice.state(counts[i]));
            takeRates();
            return Double.isFinite(total);
        }

        @Override
        public double[] state() {
            return x;
        }

        @Override
        public double unwrapped(int axis) {
            return x[axis];
        }

        @Override
        public long refusals() {
            return refusals;
        }

        @Override
        public long advance(double clearance) {
            double ticks = -Math.log(1 - random.nextDouble()) * (eps * TICKS_PER_STEP) / (total * step);
            if (!(ticks < FOR_EVER)) {
                return 0;
            }
            double draw = random.nextDouble() * total;
            int chosen = 0;
            // Counting without a branch, which could not be predicted.
            for (int r = 0; r < rates.length - 1; r++) {
                chosen += draw >= rates[r] ? 1 : 0;
            }
            react(chosen);
            return Math.max(1, Math.round(ticks));
        }

        private void react(int reaction) {
            int[] change = changes[reaction];
            for (int i : changed[reaction]) {
                long count = counts[i] + change[i];
                if (count < lattice.first(i) || count > lattice.last(i)) {
                    refusals += count < 0 ? 0 : 1;
                    return;
                }
            }
            move(reaction, 1);
            if (walled && !space.allows(x)) {
                move(reaction, -1);
            }
            takeRates();
        }

        private void move(int reaction, int sign) {
            for (int i : changed[reaction]) {
                counts[i] += (long) sign * changes[reaction][i];
                x[i] = lattice.state(counts[i]);
            }
        }

        /** Leaves the running sums of the rates, without those of reactions that would take a count below zero. */
        private void takeRates() {
            rateMap.values(x, rates);
            boolean scarce = false;
            for (int i = 0; i < n; i++) {
                scarce |= counts[i] < largestLoss;
            }
            total = 0;
            for (int r = 0; r < rates.length; r++) {
                total += rates[r] > 0 && (!scarce || hasReactants(r)) ? rates[r] : 0;
                rates[r] = total;
            }
        }

        private boolean hasReactants(int reaction) {
            for (int i : changed[reaction]) {
                if (counts[i] + changes[reaction][i] < 0) {
                    return false;
                }
            }
            return true;
        }
    }
}
