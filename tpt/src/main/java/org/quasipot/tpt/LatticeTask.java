package org.quasipot.tpt;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.Region;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.sde.Reactions;
import org.quasipot.core.sde.StochasticSystem;
import org.quasipot.tpt.internal.Elimination;
import org.quasipot.tpt.internal.JumpChain;

/** One master equation between two sets of states, and the error of cutting its lattice off. */
record LatticeTask(
        StochasticSystem system,
        double eps,
        Predicate<double[]> a,
        Predicate<double[]> b,
        List<Notice> notes,
        Elimination elimination) {
    /** If jumps are cut off less often than this for each transition, that bounds the error well enough. */
    private static final double NEGLIGIBLE = 1e-4;

    /** The relative error that rounding leaves, over a million eliminations without a subtraction. */
    private static final double ROUNDING = 1e-10;

    /** Otherwise each open side of the box is moved out by this share of its length, or by this many counts. */
    private static final double WIDENING = 0.15;

    private static final int FEWEST_COUNTS = 4;

    /** The wider box is taken to remove at least this share of the error. */
    private static final double SHARE_REMOVED = 0.5;

    /** From this many dead ends for each transition, they change the time by a noticeable share. */
    private static final double NOTICEABLE = 0.01;

    /** Dead ends that are met less often than this for each transition, as in a far corner of the box, change nothing. */
    private static final double UNSEEN = ROUNDING;

    /** A region is a set of states here, so an outline between the nodes is never looked for. */
    private static final Region NO_OUTLINE = (x, y) -> false;

    /** Returns nothing if the time is beyond a double's range. Paths are restarted if some of them never return from B. */
    Optional<Solved> solve(boolean restarts) {
        ReactionJumps jumps = new ReactionJumps(system, eps);
        JumpProcess process = jumps.process();
        int start = Partition.centre(process.cells(), jumps.nodesIn(a, "A"));
        return discretize(jumps, process, start, restarts)
                .flatMap(Solved::of)
                .filter(solved -> solved.problem().restart.isPresent()
                        || lost(solved, jumps.reach(jumps.nodesIn(b, "B"), true)::get) < UNSEEN)
                .or(() -> restarts
                        ? Optional.empty()
                        : discretize(jumps, process, start, true).flatMap(Solved::of))
                .map(solved -> new Solved(
                        solved.problem(),
                        solved.committors(),
                        error(jumps, start, solved),
                        List.of(),
                        notices(solved, start)));
    }

    /** Leaves out the states that are never reached, and those that are dead ends. */
    private Optional<Discretization> discretize(ReactionJumps jumps, JumpProcess process, int start, boolean restarts) {
        BitSet inA = jumps.nodesIn(a, "A");
        BitSet inB = jumps.nodesIn(b, "B");
        Partition.requireApart(process.cells(), inA, inB);
        BitSet origin = new BitSet();
        origin.set(start);
        BitSet visited = jumps.reach(origin, false);
        inB.and(visited);
        if (inB.isEmpty()) {
            throw new InvalidInputException("no sequence of reactions leads from "
                    + process.cells().place(start) + " in A to B within the domain");
        }
        BitSet returning = jumps.reach(origin, true);
        boolean oneWay = restarts || !inB.intersects(returning);
        visited.and(oneWay ? jumps.reach(inB, true) : returning);
        Partition nodes = Partition.within(visited, NO_OUTLINE, inA, NO_OUTLINE, inB);
        return oneWay
                ? Discretization.restarting(process, nodes, start, Optional.empty(), elimination)
                : InvariantDensity.of(process, visited, start, elimination)
                        .map(density -> new Discretization(
                                process, nodes, density, OptionalInt.empty(), Optional.empty(), elimination));
    }

    /** A jump that is cut off can at most start or undo one transition. Where that bound is too weak, a wider box tells. */
    private MeshError error(ReactionJumps jumps, int start, Solved solved) {
        Totals totals = solved.totals();
        Discretization problem = solved.problem();
        double ofAll = problem.nodes.visited().stream()
                .mapToDouble(node -> problem.density.at(node) * jumps.cutOff(node))
                .sum();
        double fromA = problem.nodes.visited().stream()
                .mapToDouble(node -> solved.lastInA(node) * jumps.cutOff(node))
                .sum();
        MeshError bound = new MeshError(Math.log1p(ofAll / totals.flux()), Math.log1p(fromA / totals.flux()));
        Totals wider =
                bound.flux() < NEGLIGIBLE ? Totals.UNKNOWN : wider(jumps.stateOf(start), problem.restart.isPresent());
        MeshError change = new MeshError(
                Math.abs(Math.log(wider.flux() / totals.flux())) / SHARE_REMOVED,
                Math.abs(Math.log(wider.time() / totals.time())) / SHARE_REMOVED);
        return (Double.isNaN(change.time()) ? bound : change).atLeast(ROUNDING, ROUNDING);
    }

    private Totals wider(double[] start, boolean restarts) {
        StateSpace space = system.space();
        IntToDoubleFunction margin = i -> Math.max(WIDENING * space.width(i), FEWEST_COUNTS * eps);
        double[] low = new double[start.length];
        double[] high = new double[start.length];
        Arrays.setAll(low, i -> Math.max(0, space.low(i) - margin.applyAsDouble(i)));
        Arrays.setAll(high, i -> space.high(i) + margin.applyAsDouble(i));
        StochasticSystem widened = system.withSpace(space.boundary().on(low, high));
        try {
            MasterEquation.requireMemory(widened, eps);
            ReactionJumps jumps = new ReactionJumps(widened, eps);
            return discretize(jumps, jumps.process(), jumps.nearestNode(start), restarts)
                    .map(Discretization::totals)
                    .orElse(Totals.UNKNOWN);
        } catch (InvalidInputException unusable) {
            // The wider box does not fit the heap, or the regions overlap out there.
            return Totals.UNKNOWN;
        }
    }

    /** Returns how often, for each transition, paths on their way jump to some of the states that were left out. */
    private static double lost(Solved solved, IntPredicate among) {
        return deadEnds(solved).entrySet().stream()
                .filter(end -> among.test(end.getKey()))
                .mapToDouble(Map.Entry::getValue)
                .sum();
    }

    private static Map<Integer, Double> deadEnds(Solved solved) {
        Discretization problem = solved.problem();
        JumpChain chain = problem.process.chain();
        BitSet visited = problem.nodes.visited();
        Map<Integer, Double> shares = new TreeMap<>();
        for (int node = visited.nextSetBit(0); node >= 0; node = visited.nextSetBit(node + 1)) {
            for (int jump = chain.first(node); jump != JumpChain.NONE; jump = chain.next(jump)) {
                if (chain.conductance(jump) > 0 && !visited.get(chain.target(jump))) {
                    double flow = solved.lastInA(node) * chain.conductance(jump) * problem.process.rateUnit();
                    shares.merge(chain.target(jump), flow / solved.totals().flux(), Double::sum);
                }
            }
        }
        return shares;
    }

    private List<Notice> notices(Solved solved, int start) {
        List<Notice> notices = new ArrayList<>(notes);
        Cells cells = solved.problem().process.cells();
        double share = lost(solved, node -> true);
        if (share > UNSEEN) {
            int busiest = Collections.max(deadEnds(solved).entrySet(), Map.Entry.comparingByValue())
                    .getKey();
            Notice notice = TptNotice.DEAD_ENDS.warning(eps, cells.place(busiest), Numbers.digits(share, 2));
            notices.add(share > NOTICEABLE ? notice : notice.asNote());
        }
        if (skipsCounts(system.reactions().orElseThrow())) {
            notices.add(TptNotice.SUBLATTICE.note(eps, cells.place(start)));
        }
        return notices;
    }

    /** The changes span all counts if their entries, or for two species their cross products, have no common divisor. */
    private static boolean skipsCounts(Reactions reactions) {
        BigInteger divisor = BigInteger.ZERO;
        for (int r = 0; r < reactions.count(); r++) {
            for (int s = 0; s < reactions.count(); s++) {
                int[] u = reactions.change(r);
                int[] v = reactions.change(s);
                divisor =
                        divisor.gcd(BigInteger.valueOf(u.length == 1 ? u[0] : (long) u[0] * v[1] - (long) u[1] * v[0]));
            }
        }
        return !divisor.equals(BigInteger.ONE);
    }
}
