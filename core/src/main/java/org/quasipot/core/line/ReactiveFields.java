package org.quasipot.core.line;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The stationary density, the committors and the reactive flux of a diffusion on one {@link ScaleGrid}. Between two
 * regions, w = density A exp(S / eps) and the forward committor are both linear in the scale R. So the share of w that
 * comes from one end is the backward committor, and the flux from that end to the other is eps w / (2 R).
 */
final class ReactiveFields {
    private final ScaleGrid grid;

    /** The logarithm of w. On a line it is constant; round a circle it is the scale over the period ahead. */
    private final double[] logW;

    private final double[] forward;
    private final double[] logBackward;
    private final double[] current;
    private final double logMass;
    private double logFlux = Double.NEGATIVE_INFINITY;

    /** Takes stretches that cover the grid. On a circle the first and the last belong to one region. */
    ReactiveFields(ScaleGrid grid, List<Stretch> stretches, boolean periodic, double eps) {
        this.grid = grid;
        int last = grid.size() - 1;
        logW = new double[grid.size()];
        if (periodic) {
            IntToDoubleFunction behind = grid.logScale(0, last);
            IntToDoubleFunction ahead = grid.logScale(last, 0);
            Arrays.setAll(
                    logW, k -> ScaleGrid.logSum(ahead.applyAsDouble(k), grid.exponent(last) + behind.applyAsDouble(k)));
        }
        logMass = grid.logIntegral(0, last, k -> logW[k] + grid.logSpeed(k));
        forward = new double[grid.size()];
        logBackward = new double[grid.size()];
        current = new double[grid.size()];
        for (int k = 0; k < stretches.size(); k++) {
            Stretch stretch = stretches.get(k);
            Stretch.Owner left = stretch.owner();
            Stretch.Owner right = left;
            if (left == Stretch.Owner.NEITHER) {
                left = stretches.get(k > 0 ? k - 1 : 1).owner();
                right = stretches.get(k + 1 < stretches.size() ? k + 1 : k - 1).owner();
            }
            int from = grid.indexOf(stretch.from());
            int to = grid.indexOf(stretch.to());
            if (left == right) {
                Arrays.fill(forward, from, to + 1, left == Stretch.Owner.B ? 1 : 0);
                Arrays.fill(logBackward, from, to + 1, left == Stretch.Owner.A ? 0 : Double.NEGATIVE_INFINITY);
            } else if (left == Stretch.Owner.A) {
                bridge(from, to, eps);
            } else {
                bridge(to, from, eps);
            }
        }
    }

    /** Fills in the way from an edge of A to an edge of B. */
    private void bridge(int a, int b, double eps) {
        IntToDoubleFunction fromA = grid.logScale(a, b);
        IntToDoubleFunction toB = grid.logScale(b, a);
        double whole = fromA.applyAsDouble(b);
        double flux = Math.log(eps / 2) + logW[a] - logMass - whole;
        logFlux = ScaleGrid.logSum(logFlux, flux);
        for (int k = Math.min(a, b); k <= Math.max(a, b); k++) {
            forward[k] = Math.min(1, Math.exp(fromA.applyAsDouble(k) - whole));
            logBackward[k] = Math.min(0, logW[a] - logW[k] + toB.applyAsDouble(k) - whole);
            current[k] = Math.signum(b - a) * Math.exp(flux);
        }
    }

    double logFlux() {
        return logFlux;
    }

    /** Returns the logarithm of the share of time for which A was the last region visited. */
    double logRhoA() {
        return grid.logIntegral(0, grid.size() - 1, k -> logDensity(k) + logBackward[k]);
    }

    /** Returns the fields at one of the points that the grid was laid through. */
    LineTransitions.Values at(double x) {
        int k = grid.indexOf(x);
        return new LineTransitions.Values(Math.exp(logDensity(k)), forward[k], Math.exp(logBackward[k]), current[k]);
    }

    private double logDensity(int index) {
        return logW[index] + grid.logSpeed(index) - logMass;
    }
}
