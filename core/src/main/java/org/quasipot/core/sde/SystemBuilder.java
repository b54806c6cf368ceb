package org.quasipot.core.sde;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.sde.internal.Samples;

/**
 * Makes a diffusion in any number of variables of Java functions. Builders are immutable, and matrices go by rows.
 *
 * <pre>{@code
 * StochasticSystem system = SystemBuilder.drift(space, (x, b) -> {
 *             b[0] = x[0] - x[0] * x[0] * x[0];
 *             b[1] = -x[1];
 *             b[2] = x[1] - x[2];
 *         })
 *         .sigma(new double[][] {{1, 0}, {0, 1}, {0, 0}})
 *         .build();
 * }</pre>
 *
 * <p>Derivatives that are not given come from differences, at 4 n + 1 calls for first derivatives and 2 n (n + 1) + 1 for
 * second ones. The steps are 1/5000 of the box's sides, so the functions are also called just outside it. For many
 * variables, formulas or a {@link SparseMap} are far cheaper.
 */
public final class SystemBuilder {
    /** A given Jacobian is compared with differences at this many points. */
    private static final int SAMPLES = 32;

    /** The relative mismatch that differences of a smooth drift do not reach, and a slip in a Jacobian does. */
    private static final double MISMATCH = 1e-4;

    /** Sums of the same terms in another order agree far better than this. */
    private static final double ROUNDING = 1e-9;

    private final StateSpace space;
    private final int n;
    private final StateFunction drift;
    private final @Nullable StateFunction jacobian;
    private final Covariance covariance;

    private SystemBuilder(
            StateSpace space, StateFunction drift, @Nullable StateFunction jacobian, Covariance covariance) {
        this.space = space;
        this.n = space.dimension();
        this.drift = drift;
        this.jacobian = jacobian;
        this.covariance = covariance;
    }

    /** Starts with a drift, and sigma = I. */
    public static SystemBuilder drift(StateSpace space, StateFunction drift) {
        int n = space.dimension();
        double[] identity = new double[n * n];
        Arrays.setAll(identity, k -> k % (n + 1) == 0 ? 1 : 0);
        return new SystemBuilder(space, drift, null, Covariance.constant(n, identity));
    }

    /**
     * Gives the drift's Jacobian, whose row i and column j is the derivative of b_i by x_j.
     *
     * @throws InvalidInputException if it disagrees with differences of the drift over most of the space
     */
    public SystemBuilder jacobian(StateFunction given) {
        Jet differenced = new Jet(new DifferencedMap(n, space.widths(), drift, null));
        double[] expected = new double[n * n];
        double[] found = new double[n * n];
        int mismatches = 0;
        for (double[] x : space.samples(SAMPLES)) {
            differenced.firstOrder(x);
            differenced.jacobian(expected);
            given.write(x, found);
            // A few points may disagree, since differences are wrong beside a kink or a steep switch.
            if (!agree(found, expected, differenced.numbers) && ++mismatches > SAMPLES / 4) {
                throw new InvalidInputException("the Jacobian does not belong to the drift: at " + Numbers.point(x)
                        + " its rows are " + Numbers.point(found) + ", and differences give " + Numbers.point(expected)
                        + ". Correct it, or leave it out");
            }
        }
        return new SystemBuilder(space, drift, given, covariance);
    }

    private boolean agree(double[] found, double[] expected, double[] b) {
        for (int i = 0; i < n; i++) {
            double size = 0;
            double error = 0;
            for (int j = 0; j < n; j++) {
                size = Math.hypot(size, expected[i * n + j] * space.width(j));
                error = Math.hypot(error, (found[i * n + j] - expected[i * n + j]) * space.width(j));
            }
            if (error > MISMATCH * size + ROUNDING * Math.abs(b[i])) {
                return false;
            }
        }
        return true;
    }

    /** Gives the constant matrix that multiplies dW: a row for each variable, and a column for each source of noise. */
    public SystemBuilder sigma(double[][] sigma) {
        int sources = sigma.length == 0 ? 0 : sigma[0].length;
        double[] a = new double[n * n];
        square(flat(sigma, sources), sources, a);
        return new SystemBuilder(space, drift, jacobian, Covariance.constant(n, a));
    }

    /** Gives the state-dependent n x {@code sources} matrix that multiplies dW, in the Ito sense. */
    public SystemBuilder sigma(int sources, StateFunction sigma) {
        return covariance((x, a) -> {
            double[] s = new double[n * sources];
            sigma.write(x, s);
            square(s, sources, a);
        });
    }

    private void square(double[] sigma, int sources, double[] a) {
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                a[i * n + j] = 0;
                for (int k = 0; k < sources; k++) {
                    a[i * n + j] += sigma[i * sources + k] * sigma[j * sources + k];
                }
            }
        }
    }

    /** Gives a constant covariance sigma sigma^T, which must be symmetric. */
    public SystemBuilder covariance(double[][] constant) {
        double[] a = flat(constant, n);
        requireSymmetric((x, out) -> System.arraycopy(a, 0, out, 0, a.length));
        return new SystemBuilder(space, drift, jacobian, Covariance.constant(n, a));
    }

    /** Gives a state-dependent n x n covariance sigma sigma^T, which must be symmetric. */
    public SystemBuilder covariance(StateFunction function) {
        requireSymmetric(function);
        List<Covariance.Entry> places = Covariance.triangle(n);
        StateFunction entries = (x, out) -> {
            double[] a = new double[n * n];
            function.write(x, a);
            for (int e = 0; e < places.size(); e++) {
                out[e] = a[places.get(e).row() * n + places.get(e).column()];
            }
        };
        return new SystemBuilder(
                space,
                drift,
                jacobian,
                new Covariance(places, new DifferencedMap(places.size(), space.widths(), entries, null)));
    }

    private void requireSymmetric(StateFunction function) {
        Samples.asymmetryOf(function::write, n, space).ifPresent(cause -> {
            throw new InvalidInputException(cause);
        });
    }

    private double[] flat(double[][] matrix, int columns) {
        if (matrix.length != n || Arrays.stream(matrix).anyMatch(row -> row.length != columns)) {
            throw new InvalidInputException("the noise needs " + n + " rows of " + columns + " numbers each");
        }
        return Arrays.stream(matrix).flatMapToDouble(Arrays::stream).toArray();
    }

    /**
     * Returns the system.
     *
     * @throws InvalidInputException if the drift, the noise or a wall does not repeat along a periodic axis
     */
    public StochasticSystem build() {
        List<String> names = IntStream.range(0, n).mapToObj(i -> "x[" + i + "]").toList();
        return StochasticSystem.diffusion(
                space, names, new DifferencedMap(n, space.widths(), drift, jacobian), covariance);
    }
}
