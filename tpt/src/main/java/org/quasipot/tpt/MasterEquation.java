package org.quasipot.tpt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.internal.HeapLimit;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.internal.Workers;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.regions.LatticeNotice;
import org.quasipot.core.sde.StochasticSystem;
import org.quasipot.core.sde.internal.CountLattice;
import org.quasipot.core.sde.internal.NoiseLevel;
import org.quasipot.tpt.internal.Multifrontal;

/**
 * Solves the master equation of a reaction network of one or two species, on the counts that its box holds. The rates
 * are the model's own, so the only error is that of cutting the lattice off at the box's edge. Bursts, one-way
 * reactions, absorbing states and lattices that the reactions do not fill are all allowed.
 *
 * <p>If B holds a state from which A cannot be reached, as for extinction, each path is put back at the centre of A on
 * reaching B. The time is then the mean hitting time from there, and the density that of the paths until then.
 */
public final class MasterEquation {
    /** The states of the lattice on which the need for memory is judged. */
    private static final double SAMPLE_SIZE = 10_000;

    private final int threads;

    /** Creates a solver that uses every core. */
    public MasterEquation() {
        this(Runtime.getRuntime().availableProcessors());
    }

    public MasterEquation(int threads) {
        this.threads = Workers.usable(threads);
    }

    /**
     * Returns the statistics of the paths from {@code a} to {@code b}. The fields' mesh has a node for each count, and
     * the density is the probability over eps to the number of species. For one species the mesh's rows are all alike.
     *
     * @throws InvalidInputException if the system is no network of one or two species, a region is empty, they overlap,
     *     B cannot be reached, the heap is too small, or the time is beyond a double
     */
    public TransitionPaths solve(StochasticSystem system, double eps, Predicate<double[]> a, Predicate<double[]> b) {
        Solved solved = solved(system, eps, a, b, false);
        try (Workers workers = new Workers(Math.min(2, threads))) {
            return new TransitionPaths(solved, workers);
        }
    }

    /** Returns the mean transition time alone, and refuses what {@link #solve} does. */
    public MeanTime meanTime(StochasticSystem system, double eps, Predicate<double[]> a, Predicate<double[]> b) {
        return MeanTime.of(solved(system, eps, a, b, false));
    }

    /** Returns the mean time from the count nearest to {@code start} to a target, and refuses what {@link #solve} does. */
    public MeanTime hittingTime(StochasticSystem system, double eps, double[] start, Predicate<double[]> target) {
        NoiseLevel.require(eps);
        if (start.length != system.dimension() || !system.space().contains(start)) {
            throw new InvalidInputException(
                    "the starting point " + Numbers.point(start) + " is no state of the domain");
        }
        CountLattice lattice = new CountLattice(system.space(), eps);
        double[] state = new double[start.length];
        Arrays.setAll(state, i -> lattice.state(lattice.nearest(i, start[i])));
        MeanTime time = MeanTime.of(solved(system, eps, x -> Arrays.equals(x, state), target, true));
        List<Notice> notices = time.notices().stream()
                .filter(notice -> notice.code() != TptNotice.TPT_NO_RETURN)
                .toList();
        return new MeanTime(time.time(), time.error(), time.scheme(), List.of(), notices);
    }

    private Solved solved(
            StochasticSystem system, double eps, Predicate<double[]> a, Predicate<double[]> b, boolean restarts) {
        NoiseLevel.require(eps);
        if (system.reactions().isEmpty() || system.dimension() > 2) {
            throw new InvalidInputException("the master equation is solved for reactions of one or two species");
        }
        requireMemory(system, eps);
        CountLattice lattice = new CountLattice(system.space(), eps);
        Optional<Predicate<double[]>> nearA = lattice.roundedOut(a);
        Optional<Predicate<double[]>> nearB = lattice.roundedOut(b);
        List<Notice> notes = new ArrayList<>();
        nearA.ifPresent(counts -> notes.add(LatticeNotice.REGION_ROUNDED_OUT.note(eps, "A")));
        nearB.ifPresent(counts -> notes.add(LatticeNotice.REGION_ROUNDED_OUT.note(eps, "B")));
        return new LatticeTask(system, eps, nearA.orElse(a), nearB.orElse(b), notes, new Multifrontal(threads))
                .solve(restarts)
                .orElseThrow(
                        () -> new InvalidInputException("at eps = " + Numbers.brief(eps) + " transitions are so rare"
                                + " that their rate underflows in double precision. Use a larger eps"));
    }

    /** Refuses a lattice that would not fit the heap, before anything of its size is built. */
    static void requireMemory(StochasticSystem system, double eps) {
        StateSpace space = system.space();
        double narrowest = Arrays.stream(space.widths()).min().orElseThrow();
        double volume = Arrays.stream(space.widths()).reduce(1, (x, y) -> x * y);
        double sampleEps = Math.min(narrowest / 4, Math.pow(volume / SAMPLE_SIZE, 1.0 / space.dimension()));
        DoubleBinaryOperator bytes = Multifrontal.bytes(new ReactionJumps(system, Math.max(eps, sampleEps)).chain());
        DoublePredicate fits = trial ->
                bytes.applyAsDouble(space.width(0) / trial + 1, space.dimension() == 1 ? 3 : space.width(1) / trial + 1)
                        <= HeapLimit.usableBytes();
        if (!fits.test(eps)) {
            double usable = eps;
            while (!fits.test(usable) && usable < narrowest) {
                usable = Underflow.roundUp(1.01 * usable);
            }
            throw new InvalidInputException("at eps = " + Numbers.brief(eps) + " the domain holds "
                    + Numbers.digits(volume / Math.pow(eps, space.dimension()), 3)
                    + " states, which the Java heap cannot."
                    + " The smallest eps that fits is " + Numbers.brief(usable) + ". Use that or a smaller domain, or"
                    + " raise the heap with JAVA_OPTS=-Xmx...");
        }
    }
}
