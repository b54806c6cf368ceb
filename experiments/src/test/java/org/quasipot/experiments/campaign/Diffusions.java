package org.quasipot.experiments.campaign;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.linear.EigenDecompositionNonSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * Diffusions whose quasipotential is that of a {@link Valley}, written in a {@link Frame}. Any drift -(A/2 + G) grad U with
 * an antisymmetric G has the quasipotential U.
 */
final class Diffusions {
    private final Draw draw;
    private final int n;
    private final Well well;
    private final Valley valley;
    private final Frame frame;

    /** Takes a double well with any tilt. */
    Diffusions(Draw draw, int n) {
        this(draw, n, new Well.Quartic(draw.between(-0.12, 0.12)));
    }

    Diffusions(Draw draw, int n, Well well) {
        this.draw = draw;
        this.n = n;
        this.well = well;
        this.valley = new Valley(draw, well, n);
        this.frame = new Frame(draw, n, !isPeriodic());
    }

    private boolean isPeriodic() {
        return well instanceof Well.Washboard;
    }

    /** Noise that is about as strong in all directions, and a flow that turns up to five times as fast as it falls. */
    Known rotating() {
        return general(draw.scale(0.5, 2), draw.between(-0.5, 0.5), draw.sign() * draw.scale(0.3, 5), 0);
    }

    /** One variable relaxes 10 to 300 times as fast as the other. */
    Known stiff() {
        return general(draw.scale(10, 300) / valley.k[1], 0, draw.between(-0.5, 0.5), 0);
    }

    /** One direction has up to a thousandth of the other's noise, or the two are closely correlated. */
    Known anisotropic() {
        return draw.chance(0.5)
                ? general(draw.scale(1e-3, 0.1), 0, draw.between(-3, 3), 0)
                : general(1, draw.sign() * (1 - draw.scale(0.005, 0.2)), draw.between(-3, 3), 0);
    }

    Known stateDependent() {
        return general(draw.scale(0.2, 5), draw.between(-0.7, 0.7), draw.between(-3, 3), draw.between(0.2, 0.6));
    }

    /** A particle with the position s and the momentum t1, on which alone the noise acts. Its friction is 0.4 to 3. */
    Known inertial() {
        double k = valley.k[1];
        double friction = draw.scale(0.4, 3) * Math.sqrt(k);
        return withTurning(
                MatrixUtils.createRealMatrix(new double[][] {{0}, {Math.sqrt(2 * friction / k)}}),
                MatrixUtils.createRealMatrix(new double[][] {{0, -1}, {1, 0}}),
                0);
    }

    /**
     * Takes the variance of each t over that of s, their correlation, the rate at which each variable turns into the next
     * over that of falling, and the share by which the noise and the turning vary.
     */
    private Known general(double variance, double correlation, double turning, double swing) {
        double own = Math.sqrt(variance * (1 - correlation * correlation));
        RealMatrix sigma = MatrixUtils.createRealIdentityMatrix(n);
        RealMatrix turn = MatrixUtils.createRealMatrix(n, n);
        for (int i = 1; i < n; i++) {
            sigma.setEntry(i, 0, correlation * Math.sqrt(variance));
            sigma.setEntry(i, i, own);
            turn.setEntry(i - 1, i, turning * own / 2);
            turn.setEntry(i, i - 1, -turning * own / 2);
        }
        return withTurning(sigma, turn, swing);
    }

    private Known withTurning(RealMatrix sigma, RealMatrix turn, double swing) {
        RealMatrix fall = sigma.multiplyTransposed(sigma).scalarMultiply(0.5);
        List<String> drift = IntStream.range(0, n)
                .mapToObj(i -> IntStream.range(0, n)
                        .mapToObj(j -> Draw.fill(" - (%s*a + %s*g)*U" + j, fall.getEntry(i, j), turn.getEntry(i, j)))
                        .collect(Collectors.joining()))
                .toList();
        List<List<String>> noise = Arrays.stream(sigma.getData())
                .map(row -> Arrays.stream(row)
                        .mapToObj(entry -> Draw.fill("%s*sqrt(a)", entry))
                        .toList())
                .toList();
        // With constant coefficients the density is exactly exp(-U / eps), and Eyring and Kramers' formula holds.
        RealMatrix jacobian = fall.add(turn).multiply(valley.hessianAtSaddle()).scalarMultiply(-1);
        double repulsion = Arrays.stream(new EigenDecompositionNonSymmetric(jacobian).getEigenvalues())
                .mapToDouble(eigenvalue -> eigenvalue.getReal())
                .max()
                .orElseThrow();
        double prefactor =
                2 * Math.PI / repulsion * Math.sqrt(-well.curvature(well.saddle()) / well.curvature(well.start()));
        String definitions = Draw.fill("a = '1 + %s*sin(2*s + t1)'\ng = '1 + %s*cos(s - 2*t1)'\n", swing, swing);
        return known(
                new Law(definitions, drift, noise),
                swing == 0 ? prefactor : Double.NaN,
                Optional.empty(),
                well.remote());
    }

    /** Here s moves on its own, so its mean time is a quadrature at any eps. */
    Known timed() {
        return timedFrom(well.remote());
    }

    /** The same with a wall across s, which the frame slants: through the start, or within the noise's width of it. */
    Known walled() {
        return timedFrom(well.start() - (draw.chance(0.4) ? 0 : draw.between(0.02, 0.25)));
    }

    private Known timedFrom(double wall) {
        double swing = draw.between(0, 0.5);
        DoubleUnaryOperator a = s -> 1 + swing * Math.sin(2 * s);
        List<String> drift = new ArrayList<>();
        List<List<String>> noise = new ArrayList<>();
        for (int i = 0; i < n; i++) {
            double across = draw.scale(0.5, 30) / valley.k[i];
            drift.add(i == 0 ? "-a*Ws/2" : Draw.fill("-lean" + i + "*a*Ws/2 - %s*U" + i + "/2", across));
            List<String> row = new ArrayList<>(Collections.nCopies(n, "0"));
            row.set(i, "" + Math.sqrt(across));
            row.set(0, i == 0 ? "sqrt(a)" : "lean" + i + "*sqrt(a)");
            noise.add(row);
        }
        double prefactor = 4
                * Math.PI
                / a.applyAsDouble(well.start())
                / Math.sqrt(-well.curvature(well.start()) * well.curvature(well.saddle()));
        return known(
                new Law(Draw.fill("a = '1 + %s*sin(2*s)'\n", swing), drift, noise),
                wall == well.start() ? prefactor / 2 : prefactor,
                Optional.of(eps -> well.meanTime(a, eps / frame.height, wall) / frame.pace),
                wall);
    }

    private record Law(String definitions, List<String> drift, List<List<String>> sigma) {}

    /** A wall stands at the given s, unless that is remote. */
    private Known known(Law law, double prefactor, Optional<DoubleUnaryOperator> time, double wall) {
        double level = draw.between(1.4, 2.5) * well.barrier();
        double seam = draw.chance(0.3) ? well.start() : draw.between(-Math.PI, Math.PI);
        List<double[]> outline = isPeriodic()
                ? valley.outline(level, seam, seam + Well.Washboard.PERIOD)
                : valley.outline(level, -2.5, 2.5);
        String toml = frame.toml(valley.names(), valley.definitions() + law.definitions, law.drift, law.sigma, outline)
                + (isPeriodic() ? "[boundary]\nperiodic = ['x0']\n" : "")
                + (wall > well.remote() ? Draw.fill("[boundary]\nwalls = ['s >= %s']\n", wall) : "");
        double saddle = well.saddle();
        ToDoubleFunction<double[]> u = x -> {
            double[] z = frame.natural(x);
            z[0] -= isPeriodic() ? Well.Washboard.PERIOD * Math.ceil((z[0] - saddle) / Well.Washboard.PERIOD) : 0;
            return z[0] < wall ? Double.NaN : frame.height * valley.value(z);
        };
        double lowest = isPeriodic() ? Double.NaN : frame.height * Math.min(0, valley.value(valley.floor(well.end())));
        return new Known(
                toml,
                frame.written(valley.floor(well.start())),
                frame.height * well.barrier(),
                prefactor / frame.pace,
                time,
                new Known.Wells(u, x -> isPeriodic() || frame.natural(x)[0] < saddle, lowest));
    }
}
