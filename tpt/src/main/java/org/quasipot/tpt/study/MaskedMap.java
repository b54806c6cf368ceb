package org.quasipot.tpt.study;

import java.util.Arrays;
import org.quasipot.core.geometry.Region;
import org.quasipot.core.sde.SmoothMap;

/** A map that is undefined in a region. As a drift, it keeps the paths of a march out of there. */
record MaskedMap(SmoothMap map, Region hole) implements SmoothMap {
    @Override
    public int components() {
        return map.components();
    }

    @Override
    public void values(double x, double y, double[] out) {
        map.values(x, y, out);
        mask(x, y, out);
    }

    @Override
    public void firstOrder(double x, double y, double[] out) {
        map.firstOrder(x, y, out);
        mask(x, y, out);
    }

    @Override
    public void secondOrder(double x, double y, double[] out) {
        map.secondOrder(x, y, out);
        mask(x, y, out);
    }

    private void mask(double x, double y, double[] out) {
        if (hole.contains(x, y)) {
            Arrays.fill(out, 0, components(), Double.NaN);
        }
    }
}
