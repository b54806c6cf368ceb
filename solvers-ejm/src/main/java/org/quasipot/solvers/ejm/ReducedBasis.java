package org.quasipot.solvers.ejm;

/**
 * The two shortest independent steps between nodes, in the noise's metric, by Lagrange's reduction. For square cells
 * and isotropic noise they are one column and one row. Thin cells or lopsided noise make one much longer than the
 * other, and a search that counts cells must then go further along the short one.
 */
final class ReducedBasis {
    /** Each round at least halves a step, except the last few; this many serve any covariance that is not singular. */
    private static final int MOST_ROUNDS = 64;

    private int shortX;
    private int shortY;
    private int longX;
    private int longY;
    private double shortLength;
    private double longLength;

    void reduce(Metric metric) {
        shortX = 1;
        shortY = 0;
        longX = 0;
        longY = 1;
        shortLength = metric.norm(1, 0);
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double overlap = longX * metric.lowerX(shortX, shortY) + longY * metric.lowerY(shortX, shortY);
            int multiple = (int) Math.rint(overlap / (shortLength * shortLength));
            longX -= multiple * shortX;
            longY -= multiple * shortY;
            longLength = metric.norm(longX, longY);
            if (!(longLength < shortLength)) {
                return;
            }
            swap();
        }
    }

    private void swap() {
        int x = shortX;
        int y = shortY;
        double length = shortLength;
        shortX = longX;
        shortY = longY;
        shortLength = longLength;
        longX = x;
        longY = y;
        longLength = length;
    }

    /** Returns the column offset of so many long and short steps. */
    int columns(int longSteps, int shortSteps) {
        return longSteps * longX + shortSteps * shortX;
    }

    /** Returns the row offset of so many long and short steps. */
    int rows(int longSteps, int shortSteps) {
        return longSteps * longY + shortSteps * shortY;
    }

    double longLength() {
        return longLength;
    }

    /** Returns about how many short steps make a long one: at least 1. */
    int aspect() {
        // Meshes often have a whole or half ratio, so the jump is placed where rounding cannot decide the result.
        return (int) Math.max(1, longLength / shortLength + 0.25 / Math.PI);
    }
}
