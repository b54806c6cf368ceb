package org.quasipot.experiments.internal.tpt;

import org.quasipot.core.geometry.Region;
import org.quasipot.experiments.internal.figure.MapFigure;
import org.quasipot.experiments.internal.output.Results;

/** The regions A and B of a run, each with the words that define it. */
public record Regions(Region a, String textA, Region b, String textB) {
    /** Prints the regions and puts them into the summary. */
    public void report(Results results) {
        results.regions(textA, textB);
    }

    public MapFigure drawOn(MapFigure map) {
        return map.region(a, "A").region(b, "B");
    }
}
