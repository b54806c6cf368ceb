package org.quasipot.core.regions;

import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * The transitions that end with one winding. Their own mean time is that of all transitions over their share.
 *
 * @param winding the periods gained along each variable
 * @param share of all transitions, from 0 to 1
 */
public record WindingShare(List<Integer> winding, double share) {
    public WindingShare {
        winding = List.copyOf(winding);
    }

    /** Turns the weights of some windings into shares, the largest first. Those that are not positive are left out. */
    public static List<WindingShare> of(Map<List<Integer>, Double> weights) {
        List<WindingShare> sorted = weights.entrySet().stream()
                .filter(entry -> entry.getValue() > 0)
                .map(entry -> new WindingShare(entry.getKey(), entry.getValue()))
                .sorted(Comparator.comparingDouble(WindingShare::share)
                        .reversed()
                        .thenComparing(each -> each.winding.toString()))
                .toList();
        double total = sorted.stream().mapToDouble(WindingShare::share).sum();
        return sorted.stream()
                .map(each -> new WindingShare(each.winding, each.share / total))
                .toList();
    }
}
