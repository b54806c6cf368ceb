package org.quasipot.core.line;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * The integral of a function from a fixed start to any point of an interval, by Gauss rules on panels. The panel with
 * the largest error is halved until the whole is good to near rounding, which also closes in on jumps and on integrable
 * singularities. Beyond a point where the function is undefined, or its integral diverges, the value is infinite.
 * Immutable.
 */
final class Antiderivative {
    private static final int FIRST_PANELS = 32;

    /** A jump takes about 45 panels. The limit ends the halving where rounding in the function is all that is left. */
    private static final int MOST_PANELS = 1000;

    /** The error aimed at, as a share of the integral: some twenty times the rounding in the estimate of that error. */
    private static final double TOLERANCE = 1e-13;

    /** No panel is narrower than this share of the interval. */
    private static final double NARROWEST = 1e-14;

    /** The integral diverges if a narrowest panel still errs by this share of it. An inverse square root leaves 1e-7. */
    private static final double DIVERGENT = 1e-2;

    @SuppressWarnings("ArrayRecordComponent") // Panels are never compared or changed.
    private record Panel(double from, double to, double[] values, double error) {
        static Panel of(DoubleUnaryOperator function, double from, double to) {
            double[] values = GaussRule.sample(function, from, to);
            double error = Math.abs(to - from) * GaussRule.misfit(values, function, from, to);
            return new Panel(from, to, values, Double.isNaN(error) ? Double.POSITIVE_INFINITY : error);
        }

        double integral() {
            return (to - from) * GaussRule.mean(values);
        }
    }

    private final double start;
    private final List<Panel> panels = new ArrayList<>();

    /** For each panel's start, and then for the end: the distance from the start, the integral and its error. */
    private final double[] distances;

    private final double[] sums;
    private final double[] errors;

    /** Takes the start and the end, in either order along the line. */
    Antiderivative(DoubleUnaryOperator function, double start, double end) {
        this.start = start;
        double scale = refine(function, end);
        panels.sort(Comparator.comparingDouble(panel -> Math.signum(end - start) * panel.from()));
        distances = new double[panels.size() + 1];
        sums = new double[distances.length];
        errors = new double[distances.length];
        for (int k = 0; k < panels.size(); k++) {
            Panel panel = panels.get(k);
            distances[k + 1] = Math.abs(panel.to() - start);
            boolean diverges = !(panel.error() <= DIVERGENT * scale);
            sums[k + 1] = diverges ? Double.POSITIVE_INFINITY : sums[k] + panel.integral();
            errors[k + 1] = errors[k] + panel.error() + Math.ulp(sums[k + 1]);
        }
    }

    /** Fills the list of panels, and returns the size of the integral. */
    private double refine(DoubleUnaryOperator function, double end) {
        PriorityQueue<Panel> open = new PriorityQueue<>(Comparator.comparingDouble(panel -> -panel.error()));
        double scale = 0;
        double width = (end - start) / FIRST_PANELS;
        for (int k = 1; k <= FIRST_PANELS; k++) {
            Panel panel = Panel.of(function, start + (k - 1) * width, k == FIRST_PANELS ? end : start + k * width);
            scale += Double.isFinite(panel.integral()) ? Math.abs(panel.integral()) : 0;
            open.add(panel);
        }
        double narrowest = Math.max(NARROWEST * Math.abs(end - start), 64 * Math.ulp(Math.abs(start) + Math.abs(end)));
        while (!open.isEmpty()
                && open.size() + panels.size() < MOST_PANELS
                && open.element().error() > TOLERANCE * scale / FIRST_PANELS) {
            Panel worst = open.remove();
            if (Math.abs(worst.to() - worst.from()) < narrowest
                    || Arrays.stream(worst.values()).noneMatch(Double::isFinite)) {
                panels.add(worst);
            } else {
                double middle = (worst.from() + worst.to()) / 2;
                open.add(Panel.of(function, worst.from(), middle));
                open.add(Panel.of(function, middle, worst.to()));
            }
        }
        panels.addAll(open);
        return scale;
    }

    double at(double x) {
        int k = panelOf(x);
        Panel panel = panels.get(k);
        double share = (x - panel.from()) / (panel.to() - panel.from());
        if (share <= 0 || share >= 1 || Double.isInfinite(sums[k + 1])) {
            return sums[share <= 0 ? k : k + 1];
        }
        return sums[k] + (panel.to() - panel.from()) * GaussRule.integralTo(panel.values(), share);
    }

    /** Returns an estimate of the absolute error. */
    double errorAt(double x) {
        return x == start ? 0 : errors[panelOf(x) + 1];
    }

    /** Returns the points at which panels meet, between which the function is smooth. */
    DoubleStream joints() {
        return panels.stream().skip(1).mapToDouble(Panel::from);
    }

    private int panelOf(double x) {
        int found = Arrays.binarySearch(distances, Math.abs(x - start));
        return Math.max(0, Math.min(panels.size() - 1, found >= 0 ? found - 1 : -found - 2));
    }
}
