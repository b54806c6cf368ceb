package org.quasipot.solvers.ejm;

import java.util.Arrays;

/**
 * Draws reversed stencils, after Algorithm 4 of the paper: the 8 nearest nodes, and rays on both sides of the drift
 * that halve their angle to it as they grow longer. Angles are those of the noise's metric, and the unit of length is
 * the side of a square with the area of a cell. Where cells are thin in that metric, the nearest nodes leave wide
 * angles between them, which are filled from the two adjacent lines of nodes.
 */
final class OblongStencil {
    /** Each ray is about this many cells longer than the one before. */
    private static final double GROWTH = 2.4;

    /** The largest gap, in cells, between two nodes of a ray. */
    private static final double GAP = 3;

    /** However thin the cells, a ray spans at most this many times its nominal number of them. */
    private static final double LARGEST_STRETCH = 4;

    /** Keeps rounding from adding a sample to a ray that is a whole number of gaps long. */
    private static final double ROUNDING = 1e-9;

    /** Bounds the work for the thinnest cells; the fail-safe finds what is then missed. */
    private static final int LONGEST_FLANK = 32;

    private static final int[] NEAREST = {1, 0, 1, 1, 0, 1, -1, 1, -1, 0, -1, -1, 0, -1, 1, -1};

    private final double[] lengths;
    private final double[] cosines;
    private final double[] sines;
    private final ReducedBasis basis = new ReducedBasis();
    private int[] offsets = NEAREST.clone();
    private int size;

    /** Prepares stencils whose longest ray, the one along the drift, has this length. */
    OblongStencil(int length) {
        int rays = (int) Math.max(1, Math.round(length / GROWTH));
        lengths = new double[rays];
        cosines = new double[rays];
        sines = new double[rays];
        for (int k = 0; k < rays; k++) {
            double angle = k == rays - 1 ? 0 : Math.scalb(Math.PI / 4, -k);
            lengths[k] = (double) length * (k + 1) / rays;
            cosines[k] = Math.cos(angle);
            sines[k] = Math.sin(angle);
        }
    }

    /** Returns the angle from the x axis to a vector, in the metric. */
    static double angle(Metric metric, double x, double y) {
        return Math.atan2(y * metric.area(), metric.lowerX(x, y));
    }

    /** Returns the column and row offsets, in pairs, of the stencil for a drift at this {@link #angle}. */
    int[] draw(Metric metric, double angle) {
        double unit = Math.sqrt(metric.area()) / metric.norm(1, 0);
        double alongX = unit * (Math.cos(angle) + Math.sin(angle) * metric.turnedX(1, 0));
        double alongY = unit * Math.sin(angle) * metric.turnedY(1, 0);
        double acrossX = metric.turnedX(alongX, alongY);
        double acrossY = metric.turnedY(alongX, alongY);
        size = NEAREST.length;
        addFlanks(metric);
        for (int k = 0; k < lengths.length; k++) {
            addRay(cosines[k] * alongX + sines[k] * acrossX, cosines[k] * alongY + sines[k] * acrossY, lengths[k]);
            addRay(cosines[k] * alongX - sines[k] * acrossX, cosines[k] * alongY - sines[k] * acrossY, lengths[k]);
        }
        return Arrays.copyOf(offsets, size);
    }

    /** Adds every other node of the adjacent lines: a base's edges cover the nodes between. */
    private void addFlanks(Metric metric) {
        basis.reduce(metric);
        addOpposites(0, 1);
        for (int steps = 1; steps <= Math.min(basis.aspect(), LONGEST_FLANK); steps += 2) {
            addOpposites(1, steps);
            addOpposites(1, -steps);
        }
    }

    private void addOpposites(int longSteps, int shortSteps) {
        add(basis.columns(longSteps, shortSteps), basis.rows(longSteps, shortSteps));
        add(-basis.columns(longSteps, shortSteps), -basis.rows(longSteps, shortSteps));
    }

    private void addRay(double unitX, double unitY, double length) {
        double stretch = Math.sqrt(unitX * unitX + unitY * unitY);
        double cells = length * Math.min(stretch, LARGEST_STRETCH);
        int samples = (int) Math.ceil(cells / GAP - ROUNDING);
        for (int k = 1; k <= samples; k++) {
            double distance = cells * k / (samples * stretch);
            add((int) Math.rint(distance * unitX), (int) Math.rint(distance * unitY));
        }
    }

    private void add(int column, int row) {
        if (column == 0 && row == 0) {
            return;
        }
        for (int k = 0; k < size; k += 2) {
            if (offsets[k] == column && offsets[k + 1] == row) {
                return;
            }
        }
        if (size == offsets.length) {
            offsets = Arrays.copyOf(offsets, 2 * size);
        }
        offsets[size++] = column;
        offsets[size++] = row;
    }
}
