package org.quasipot.tpt;

import java.util.List;

/**
 * The transitions that end with one winding.
 *
 * @param winding the periods gained along each variable
 * @param share of all transitions
 * @param time the mean transition time over that share: one over these transitions' rate
 * @param error the estimated relative error of that time
 */
public record WindingTime(List<Integer> winding, double share, double time, double error) {
    public WindingTime {
        winding = List.copyOf(winding);
    }
}
