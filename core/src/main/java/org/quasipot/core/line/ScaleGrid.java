package org.quasipot.core.line;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The two integrals that settle a diffusion on a line (Karlin and Taylor, A Second Course in Stochastic Processes,
 * chapter 15): the scale, of exp(S / eps), and the speed measure, of exp(-S / eps) / A. All is kept as logarithms and
 * nothing is subtracted, so no noise is too weak for the range of a double.
 *
 * <p>Arrays run over the grid's points: for each panel its left edge and then its Gauss nodes, and last the right edge.
 */
final class ScaleGrid {
    private static final int STRIDE = GaussRule.NODES + 1;

    /** S changes by at most this many eps over a panel, which the Gauss rule follows to rounding. */
    private static final double STEEPEST = 4;

    /** Enough for barriers of 80,000 eps in all, at which weak-noise formulas are good to five digits. */
    private static final int MOST_PANELS = 40_000;

    /** The misfit allowed to 1 / A on a panel, as a share of its mean. */
    private static final double TOLERANCE = 1e-10;

    /** A panel is halved at most so often for the sake of 1 / A, which may jump or have a pole. */
    private static final int MOST_HALVINGS = 36;

    /** Where S is this many eps above its lowest value, the density is below the least double. */
    static final double UNDERFLOW = 750;

    private final double[] edges;

    /** S / eps, and the logarithms of A and of the quadrature's weight. */
    private final double[] exponent;

    private final double[] logVariance;
    private final double[] logWeight;

    /** Each of these is a whole panel, on whose nodes all is as at its inner end. */
    private final List<PowerEnd> ends;

    private ScaleGrid(Potential potential, double eps, double[] edges, List<PowerEnd> ends) {
        this.edges = edges;
        this.ends = ends;
        int size = (edges.length - 1) * STRIDE + 1;
        exponent = new double[size];
        logVariance = new double[size];
        logWeight = new double[size];
        ZeroEnergyCurve curve = potential.curve();
        for (int panel = 0; panel < edges.length; panel++) {
            int first = panel * STRIDE;
            logVariance[first] = Math.log(curve.variance(potential.wrap(edges[panel])));
            logWeight[first] = Double.NEGATIVE_INFINITY;
            if (first + 1 == size) {
                break;
            }
            double width = edges[panel + 1] - edges[panel];
            Optional<PowerEnd> sliver = sliverAt(panel);
            if (sliver.isPresent()) {
                fillSliver(first, width, sliver.get(), curve);
                continue;
            }
            double[] slope = GaussRule.sample(x -> curve.momentum(potential.wrap(x)), edges[panel], edges[panel + 1]);
            for (int i = 0; i < GaussRule.NODES; i++) {
                exponent[first + 1 + i] = exponent[first] + width * GaussRule.integralToNode(slope, i) / eps;
                logVariance[first + 1 + i] =
                        Math.log(curve.variance(potential.wrap(edges[panel] + width * GaussRule.node(i))));
                logWeight[first + 1 + i] = Math.log(width * GaussRule.weight(i));
            }
            exponent[first + STRIDE] = exponent[first] + width * GaussRule.mean(slope) / eps;
        }
    }

    private Optional<PowerEnd> sliverAt(int panel) {
        return panel > 0 && panel < edges.length - 2
                ? Optional.empty()
                : ends.stream()
                        .filter(end -> end.holds((edges[panel] + edges[panel + 1]) / 2))
                        .findFirst();
    }

    private void fillSliver(int first, double width, PowerEnd sliver, ZeroEnergyCurve curve) {
        Arrays.fill(exponent, first + 1, first + STRIDE + 1, exponent[first]);
        Arrays.fill(logVariance, first + 1, first + STRIDE, Math.log(curve.variance(sliver.inner())));
        for (int i = 0; i < GaussRule.NODES; i++) {
            logWeight[first + 1 + i] = Math.log(width * GaussRule.weight(i) / sliver.speedPower());
        }
    }

    /**
     * Returns the grid from the least to the greatest of some points, each of which becomes an edge; or nothing if S
     * varies by too many eps.
     */
    static Optional<ScaleGrid> through(Potential potential, double eps, DoubleStream points) {
        double[] given = points.map(x -> x + 0.0).sorted().distinct().toArray();
        int last = given.length - 1;
        List<PowerEnd> ends = Stream.concat(
                        PowerEnd.at(potential, eps, given[0], given[Math.min(1, last)]).stream(),
                        PowerEnd.at(potential, eps, given[last], given[Math.max(0, last - 1)]).stream())
                .toList();
        DoubleStream between = DoubleStream.concat(
                Arrays.stream(potential.cuts(given[0], given[last]))
                        .filter(x -> ends.stream().noneMatch(end -> end.holds(x))),
                ends.stream().mapToDouble(PowerEnd::inner));
        double[] cuts = DoubleStream.concat(Arrays.stream(given), between)
                .map(x -> x + 0.0)
                .sorted()
                .distinct()
                .toArray();
        ZeroEnergyCurve curve = potential.curve();
        List<Double> edges = new ArrayList<>(List.of(cuts[0]));
        for (int k = 1; k < cuts.length; k++) {
            double middle = (cuts[k - 1] + cuts[k]) / 2;
            if (ends.stream().anyMatch(end -> end.holds(middle))) {
                edges.add(cuts[k]);
            } else if (!divide(potential, curve, eps, cuts[k], 0, edges)) {
                return Optional.empty();
            }
        }
        return Optional.of(
                new ScaleGrid(potential, eps, edges.stream().mapToDouble(x -> x).toArray(), ends));
    }

    /** Adds edges from the last one up to a point. Returns false if there are too many, or S is not finite. */
    private static boolean divide(
            Potential potential, ZeroEnergyCurve curve, double eps, double to, int halvings, List<Double> edges) {
        double from = edges.get(edges.size() - 1);
        double height = Math.abs(
                (to - from) * GaussRule.mean(GaussRule.sample(x -> curve.momentum(potential.wrap(x)), from, to)));
        DoubleUnaryOperator inverse = x -> 1 / curve.variance(potential.wrap(x));
        double[] values = GaussRule.sample(inverse, from, to);
        boolean narrow = to - from < 1e-12 * (potential.high() - potential.low()) + 1e4 * Math.ulp(to);
        // Beside a pole away from zero, the rounding of the nodes' places alone makes a misfit.
        double rounding =
                GaussRule.NODES * Math.abs(values[GaussRule.NODES - 1] - values[0]) * Math.ulp(to) / (to - from);
        boolean rough = halvings < MOST_HALVINGS
                && GaussRule.misfit(values, inverse, from, to) > TOLERANCE * GaussRule.mean(values) + rounding;
        if (edges.size() > MOST_PANELS || !(narrow || height < MOST_PANELS * STEEPEST * eps)) {
            return false;
        }
        if (narrow || !(rough || height > STEEPEST * eps)) {
            // A sliver on which the model is 0 / 0 is left to the next panel.
            return !Double.isFinite(height) || edges.add(to);
        }
        return divide(potential, curve, eps, (from + to) / 2, halvings + 1, edges)
                && divide(potential, curve, eps, to, halvings + 1, edges);
    }

    /** Returns the grid with every panel halved. The change in a result estimates its error. */
    ScaleGrid halved(Potential potential, double eps) {
        double[] finer = new double[2 * edges.length - 1];
        Arrays.setAll(finer, k -> (edges[k / 2] + edges[(k + 1) / 2]) / 2);
        List<PowerEnd> nearer =
                ends.stream().map(end -> end.halved(potential.curve(), eps)).toList();
        return new ScaleGrid(potential, eps, finer, nearer);
    }

    int size() {
        return exponent.length;
    }

    /** Returns the index of one of the points that the grid was laid through. */
    int indexOf(double edge) {
        int found = Arrays.binarySearch(edges, edge + 0.0);
        return STRIDE * (found >= 0 ? found : Math.min(edges.length - 1, -found - 1));
    }

    /** Returns S / eps, which is zero at the first point. */
    double exponent(int index) {
        return exponent[index];
    }

    /** Returns the logarithm of exp(-S / eps) / A. */
    double logSpeed(int index) {
        return -exponent[index] - logVariance[index];
    }

    /** Returns the logarithm of the integral between two edges of a function that is given by its logarithm. */
    double logIntegral(int from, int to, IntToDoubleFunction logarithm) {
        double sum = Double.NEGATIVE_INFINITY;
        for (int k = from; k < to; k++) {
            sum = k % STRIDE == 0 ? sum : logSum(sum, logWeight[k] + logarithm.applyAsDouble(k));
        }
        return sum;
    }

    /** Returns the logarithm of the scale between an edge and each point up to another edge, on either side of it. */
    IntToDoubleFunction logScale(int origin, int end) {
        int step = end < origin ? -1 : 1;
        double[] logs = new double[Math.abs(end - origin) + 1];
        double[] values = new double[GaussRule.NODES];
        logs[0] = Double.NEGATIVE_INFINITY;
        for (int done = 0; done + 1 < logs.length; done += STRIDE) {
            int edge = origin + step * done;
            Arrays.setAll(values, i -> Math.exp(exponent[edge + step * (i + 1)] - exponent[edge]));
            double unit = exponent[edge] + Math.log(Math.abs(edges[edge / STRIDE + step] - edges[edge / STRIDE]));
            unit -= sliverAt(edge / STRIDE + Math.min(0, step))
                    .map(sliver -> Math.log(Math.max(0, sliver.scalePower())))
                    .orElse(0.0);
            for (int i = 0; i < STRIDE; i++) {
                double share = i < GaussRule.NODES ? GaussRule.integralToNode(values, i) : GaussRule.mean(values);
                logs[done + 1 + i] = logSum(logs[done], unit + Math.log(Math.max(0, share)));
            }
        }
        return index -> logs[Math.abs(index - origin)];
    }

    /** Returns log(exp(a) + exp(b)). */
    static double logSum(double a, double b) {
        double larger = Math.max(a, b);
        return Double.isInfinite(larger) ? larger : larger + Math.log1p(Math.exp(-Math.abs(a - b)));
    }
}
