package org.quasipot.experiments.internal.cli;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.internal.Numbers;

/** Checks the values of {@code --eps}, so that a bad one is refused before time is spent on those ahead of it. */
public final class NoiseLevels {
    private NoiseLevels() {}

    public static void check(double eps) {
        if (!(eps > 0)) {
            throw new InvalidInputException("--eps must be positive, not " + Numbers.brief(eps));
        }
    }

    /** Returns the levels without repeats. Files and messages name a level by six digits, so these must differ. */
    public static List<Double> checked(List<Double> given) {
        List<Double> levels = given.stream().distinct().toList();
        Set<String> names = new HashSet<>();
        for (double eps : levels) {
            check(eps);
            if (!names.add(Numbers.brief(eps))) {
                throw new InvalidInputException(
                        "--eps lists two levels that round to " + Numbers.brief(eps) + ". Leave one out");
            }
        }
        return levels;
    }
}
