package org.quasipot.experiments.internal.figure;

import java.awt.Color;

/** Colours for numbers. Each map reads correctly with the common kinds of colour blindness. */
public enum ColorMap {
    /** Violet to yellow, evenly rising in lightness: samples of the CC0 map by van der Walt and Smith. */
    VIRIDIS(0x440154, 0x482878, 0x3e4989, 0x31688e, 0x26828e, 0x1f9e89, 0x35b779, 0x6ece58, 0xb5de2b, 0xfde725),
    /** Black through red to cream, from the same source. */
    MAGMA(0x000004, 0x180f3d, 0x440f76, 0x721f81, 0x9e2f7f, 0xcd4071, 0xf1605d, 0xfd9668, 0xfeca8d, 0xfcfdbf),
    /** Blue through white to red, for numbers with a natural middle. */
    DIVERGING(0x1f4e9c, 0x4c86c0, 0x94bfdd, 0xd3e4ef, 0xf7f7f5, 0xf9dac6, 0xefa283, 0xd35f4a, 0xa31d2b);

    @SuppressWarnings("ImmutableEnumChecker") // Never written to, and never handed out.
    private final int[] stops;

    ColorMap(int... stops) {
        this.stops = stops;
    }

    /** Returns the colour at a position from 0 to 1. Positions beyond take the colour of the nearer end. */
    public Color at(double position) {
        return new Color(rgb(position));
    }

    int rgb(double position) {
        double scaled = Math.max(0, Math.min(1, position)) * (stops.length - 1);
        int below = Math.min((int) scaled, stops.length - 2);
        return blend(stops[below], stops[below + 1], scaled - below);
    }

    /** Returns the colour that lies a share of the way from one to another. */
    static int blend(int from, int to, double share) {
        int mixed = 0;
        for (int shift = 0; shift <= 16; shift += 8) {
            int start = (from >> shift) & 0xff;
            int end = (to >> shift) & 0xff;
            mixed |= (int) (start + share * (end - start) + 0.5) << shift;
        }
        return mixed;
    }
}
