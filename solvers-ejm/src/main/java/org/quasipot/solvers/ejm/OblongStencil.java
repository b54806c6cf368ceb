package org.quasipot.solvers.ejm;

import java.util.Arrays;

/**
 * Draws reversed stencils, after Algorithm 4 of the paper: the 8 nearest nodes, and rays on both sides of the drift
 * that halve their angle to it as they grow longer. Angles are those of the noise's metric, and the unit of length is
 * the side of a square with the area of a cell.
 */
final class OblongStencil {
    /** Each ray is about this many cells longer than the one before. */
    private static final double GROWTH = 2.4;

    /** The largest gap, in cells, between two nodes of a ray. */
    private static final double GAP = 3;

    /** However thin the cells, a ray spans at most this many times its nominal number of them. */
    private static final double LARGEST_STRETCH = 4;

    private static final int[] NEAREST = {1, 0, 1, 1, 0, 1, -1, 1, -1, 0, -1, -1, 0, -1, 1, -1};

    private final double[] lengths;
    private final double[] cosines;
    private final double[] sines;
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
        for (int k = 0; k < lengths.length; k++) {
            addRay(cosines[k] * alongX + sines[k] * acrossX, cosines[k] * alongY + sines[k] * acrossY, lengths[k]);
            addRay(cosines[k] * alongX - sines[k] * acrossX, cosines[k] * alongY - sines[k] * acrossY, lengths[k]);
        }
        return Arrays.copyOf(offsets, size);
    }

    private void addRay(double unitX, double unitY, double length) {
        double stretch = Math.sqrt(unitX * unitX + unitY * unitY);
        double cells = length * Math.min(stretch, LARGEST_STRETCH);
        int samples = (int) Math.ceil(cells / GAP - 1e-9);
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
