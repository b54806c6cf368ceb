package org.quasipot.core.sde;

import java.util.List;
import org.quasipot.core.geometry.Inequality;

/**
 * The surfaces on which a drift is not smooth. Each is where an inequality is an equality.
 *
 * @param jumps those across which the drift jumps
 * @param kinks those across which only its derivatives may, as for an absolute value
 */
public record Breaks(List<Inequality> jumps, List<Inequality> kinks) {
    public static final Breaks NONE = new Breaks(List.of(), List.of());

    public Breaks {
        jumps = List.copyOf(jumps);
        kinks = List.copyOf(kinks);
    }
}
