package org.quasipot.experiments.internal.compare;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.quasipot.core.notice.Notice;

/**
 * The outcome for one model.
 *
 * @param label the parameter's value, such as {@code a = 1}, if several are compared; otherwise empty
 */
record Comparison(
        String label,
        Reference.Summary reference,
        List<Measurement> runs,
        List<String> findings,
        List<Notice> notices) {
    List<String> solvers() {
        return runs.stream().map(Measurement::solver).distinct().toList();
    }

    /** Returns a solver's runs, coarsest first. */
    List<Measurement> runsOf(String solver) {
        return runs.stream()
                .filter(run -> run.solver().equals(solver))
                .sorted(Comparator.comparingDouble(Measurement::nodes))
                .toList();
    }

    /** Tells whether any solver marched, as none does for one variable. */
    boolean isTimed() {
        return runs.stream().anyMatch(run -> run.seconds() >= 0);
    }

    Optional<Fit> fit(String solver, Quantity quantity) {
        return Fit.of(runsOf(solver), quantity);
    }

    /** Returns a text with the label before it. */
    String labelled(String text) {
        return label.isEmpty() ? text : label + ": " + text;
    }
}
