package org.quasipot.core.sde;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.Inequality;
import org.quasipot.core.geometry.StateSpace;

/**
 * A process with weak noise in n variables, and the space in which it moves. It is the Ito equation dX = b dt +
 * sqrt(eps) sigma dW with the covariance A = sigma sigma^T, or a network of {@link Reactions}, whose drift and covariance
 * are H_p and H_pp at p = 0. Matrices are n x n, by rows. Instances are immutable, and threads may share them.
 *
 * <p>A model file gives one, and so do {@link SystemBuilder}, {@link ReactionBuilder} and {@link Sde#system}.
 */
public final class StochasticSystem {
    /** The noise is called singular if it is so at this many points spread over the space. */
    private static final int SAMPLES = 100;

    private final int n;
    private final StateSpace space;
    private final SparseMap drift;
    private final Covariance covariance;
    private final Optional<Reactions> reactions;
    private final Breaks breaks;
    private final boolean singular;

    StochasticSystem(
            StateSpace space, SparseMap drift, Covariance covariance, Optional<Reactions> reactions, Breaks breaks) {
        this.n = space.dimension();
        if (drift.sparsity().dimension != n || drift.sparsity().components != n || covariance.dimension() != n) {
            throw new InvalidInputException("the space has " + n + " variables, but the drift has "
                    + drift.sparsity().components + " components and the noise acts on " + covariance.dimension());
        }
        this.space = space;
        this.drift = drift;
        this.covariance = covariance;
        this.reactions = reactions;
        this.breaks = breaks;
        this.singular = reactions.isEmpty() && NoiseFactor.isSingularAt(covariance, space.samples(SAMPLES));
    }

    /**
     * Returns the diffusion with a drift and a covariance that bring their derivatives.
     *
     * @param variables the name of each, for messages
     * @throws InvalidInputException if the drift, the noise or a wall does not repeat along a periodic axis
     */
    public static StochasticSystem diffusion(
            StateSpace space, List<String> variables, SparseMap drift, Covariance covariance) {
        StochasticSystem system = new StochasticSystem(space, drift, covariance, Optional.empty(), Breaks.NONE);
        Periodicity.require(space, variables, drift, covariance);
        return system;
    }

    /**
     * Returns a reaction network, with a wall where each count is zero.
     *
     * @param species the name of each, for messages
     * @throws InvalidInputException if the reactions conserve a quantity, or a rate is found to be negative
     */
    public static StochasticSystem network(StateSpace space, List<String> species, Reactions reactions) {
        StateSpace counts = Networks.checkedSpace(space, species, reactions);
        Reactions checked = RateSigns.checked(counts, reactions);
        return new StochasticSystem(counts, checked.drift(), checked.covariance(), Optional.of(checked), Breaks.NONE);
    }

    /** Returns n. */
    public int dimension() {
        return n;
    }

    public StateSpace space() {
        return space;
    }

    /** Returns the same equations in another space. */
    public StochasticSystem withSpace(StateSpace other) {
        return new StochasticSystem(other, drift, covariance, reactions, breaks);
    }

    /** Returns the surfaces across which the drift jumps. Its derivatives there leave the jump out. */
    public List<Inequality> switches() {
        return breaks.jumps();
    }

    /** Returns this system with the knowledge of where its drift is not smooth. */
    public StochasticSystem withBreaks(Breaks surfaces) {
        return new StochasticSystem(space, drift, covariance, reactions, surfaces);
    }

    public Optional<Reactions> reactions() {
        return reactions;
    }

    /** Returns the diffusion with the same drift, covariance and walls: for reactions, the chemical Langevin equation. */
    public StochasticSystem langevin() {
        return reactions.isEmpty() ? this : new StochasticSystem(space, drift, covariance, Optional.empty(), breaks);
    }

    /** Returns what sets this apart from a diffusion on a box. Noise is singular here only if it is so everywhere. */
    public Set<Feature> features() {
        return Feature.setOf(singular, reactions.isPresent(), space.hasWalls(), space.hasPeriodicAxes());
    }

    /**
     * Refuses singular noise that the drift never carries into some direction, so that no path leads to most states.
     * Passing this test does not prove that a given state can be reached.
     */
    public void requireNoiseReachesAll() {
        NoiseReach reach = singular ? new NoiseReach(this, space.samples(SAMPLES)) : null;
        if (reach == null || reach.isEverything()) {
            return;
        }
        if (reach.isNothing()) {
            throw new InvalidInputException(
                    "the noise is zero everywhere, so the state never leaves an attractor. Give a variable some noise");
        }
        OptionalInt unmoved = reach.unmovedVariable();
        String missed = unmoved.isEmpty()
                ? "some combination of the variables"
                : n == 2
                        ? "the " + (unmoved.getAsInt() == 0 ? "first" : "second") + " variable"
                        : "variable " + (unmoved.getAsInt() + 1);
        throw new InvalidInputException(
                "the noise never reaches " + missed + ": it has none of its own, and the drift carries"
                        + " none into it. Give it noise, or hold it at its resting value as a parameter");
    }

    public Hamiltonian hamiltonian() {
        return reactions
                .<Hamiltonian>map(ReactionHamiltonian::new)
                .orElseGet(() -> new DiffusionHamiltonian(drift, covariance));
    }

    /** Returns the drift with its derivatives, and the pattern of those that are not zero. */
    public SparseMap drift() {
        return drift;
    }

    /** Returns true only if the covariance is known to be the same everywhere. */
    public boolean hasConstantNoise() {
        return covariance.isConstant();
    }

    public double[] driftAt(double[] x) {
        double[] b = new double[n];
        drift.values(x, b);
        return b;
    }

    /** Returns the matrix whose row i and column j is the derivative of b_i by x_j. */
    public double[] jacobianAt(double[] x) {
        double[] jacobian = new double[n * n];
        Jet jet = new Jet(drift);
        jet.firstOrder(x);
        jet.jacobian(jacobian);
        return jacobian;
    }

    public double[] covarianceAt(double[] x) {
        double[] entries = new double[covariance.rows.length];
        double[] a = new double[n * n];
        covariance.entries.values(x, entries);
        covariance.expand(entries, a);
        return a;
    }

    /**
     * Returns a system of two variables in the form that the solvers on a mesh take.
     *
     * @throws InvalidInputException for any other number of variables
     */
    public Sde toSde() {
        if (n != 2) {
            throw new InvalidInputException("a mesh needs two variables, and this system has " + n);
        }
        return new Sde(drift.planar(), covariance.entries.planar(), space.boundary(), reactions, breaks, singular);
    }

    /** Returns a new evaluator, which owns its scratch space and serves one thread. */
    public Evaluator evaluator() {
        return new Evaluator();
    }

    /** Evaluates the system in hot loops. Where it is undefined the numbers are not finite; nothing is thrown. */
    public final class Evaluator {
        private final Jet jet = new Jet(drift);
        private final double[] entries = new double[covariance.rows.length];
        private final NoiseFactor factor = new NoiseFactor(covariance);

        private Evaluator() {}

        public void drift(double[] x, double[] b) {
            drift.values(x, b);
        }

        /** Writes the drift and its Jacobian. */
        public void jacobian(double[] x, double[] b, double[] jacobian) {
            jet.firstOrder(x);
            System.arraycopy(jet.numbers, 0, b, 0, n);
            jet.jacobian(jacobian);
        }

        public void covariance(double[] x, double[] a) {
            covariance.entries.values(x, entries);
            covariance.expand(entries, a);
        }

        /** Writes the lower triangular L with L L^T = A. If A is singular, some of its columns are zero. */
        public void noiseFactor(double[] x, double[] l) {
            System.arraycopy(factor.at(x), 0, l, 0, n * n);
        }

        /** Adds L(x) w to {@code out}, which may be x. Independent noises cost O(n). */
        public void addNoise(double[] x, double[] w, double[] out) {
            factor.addProduct(x, w, out);
        }
    }
}
