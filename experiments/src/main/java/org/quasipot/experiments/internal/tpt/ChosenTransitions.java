package org.quasipot.experiments.internal.tpt;

import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quasipot.core.regions.Transitions;
import org.quasipot.experiments.internal.figure.MapFigure;
import org.quasipot.experiments.internal.output.Results;

/** The transitions of a run, with the words that define their regions. */
public record ChosenTransitions(Transitions transitions, String textA, Optional<String> textB) {
    /** Prints the regions and puts them into the summary. */
    public void report(Results results) {
        boolean slips = transitions.slipsFrom().isPresent();
        String b = Stream.concat(textB.stream(), slips ? Stream.of("A again, a whole period on") : Stream.empty())
                .collect(Collectors.joining("; or "));
        results.regions(textA, b);
    }

    public MapFigure drawOn(MapFigure map) {
        map.region(transitions.a().planar(), "A");
        transitions.b().ifPresent(b -> map.region(b.planar(), "B"));
        return map;
    }
}
