package org.quasipot.solvers.ejm;

import org.jspecify.annotations.Nullable;

/** Rounds the drift's direction to a bin, and gives that bin's stencil as pairs of column and row offsets. */
final class StencilBins {
    private final OblongStencil pattern;
    private final int[] @Nullable [] stencils;
    private final double width;

    StencilBins(int length, int bins) {
        pattern = new OblongStencil(length);
        stencils = new int[bins][];
        width = 2 * Math.PI / bins;
    }

    /** Draws the stencil afresh, as state-dependent noise requires. */
    int[] drawn(Metric metric, double driftX, double driftY) {
        return pattern.draw(metric, width * bin(metric, driftX, driftY));
    }

    /** Draws each bin's stencil only once, so the metric must be the same in every call. */
    int[] remembered(Metric metric, double driftX, double driftY) {
        int bin = bin(metric, driftX, driftY);
        int[] stencil = stencils[bin];
        if (stencil == null) {
            stencil = pattern.draw(metric, width * bin);
            stencils[bin] = stencil;
        }
        return stencil;
    }

    private int bin(Metric metric, double driftX, double driftY) {
        return Math.floorMod((int) Math.rint(OblongStencil.angle(metric, driftX, driftY) / width), stencils.length);
    }
}
