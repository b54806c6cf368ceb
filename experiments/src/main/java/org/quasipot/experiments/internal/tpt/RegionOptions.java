package org.quasipot.experiments.internal.tpt;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.dynamics.Cycle;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.Region;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.model.Model;
import org.quasipot.core.regions.Vicinity;
import picocli.CommandLine.Option;

/** The options {@code --a} and {@code --b}. A region that is not given keeps clear of the attractors in the other. */
public final class RegionOptions {
    @Option(
            names = "--a",
            paramLabel = "REGION",
            description = "The region that transitions leave, as an inequality such as \"(x+1)^2 + y^2 < 0.09\"."
                    + " Default: a small neighbourhood of the starting attractor.")
    private @Nullable String a;

    @Option(
            names = "--b",
            paramLabel = "REGION",
            description = "The region that transitions enter. Default: small neighbourhoods of the other attractors.")
    private @Nullable String b;

    /** Tells whether the user asked for any region. */
    public boolean isAnyGiven() {
        return a != null || b != null;
    }

    /** Returns the regions. A default A lies around the attractor that the flow reaches from {@code from}. */
    public Regions choose(Model model, PhasePortrait portrait, Optional<Vec2> from) {
        Region regionA;
        String textA = a;
        if (textA == null) {
            Attractor start = from.map(portrait::attractorFrom).orElseGet(() -> firstOutsideB(model, portrait));
            Vicinity vicinity = Vicinity.of(portrait, List.of(start));
            regionA = vicinity;
            textA = vicinity.describe(model.variables());
        } else {
            regionA = model.region(textA);
        }
        if (b != null) {
            return new Regions(regionA, textA, model.region(b), b);
        }
        List<Attractor> others = outside(regionA, portrait);
        if (others.isEmpty()) {
            throw new InvalidInputException("the domain holds no attractor outside A for transitions to reach. Give the"
                    + " region that they should enter with --b, as in --b \""
                    + model.variables().get(0) + " > "
                    + Numbers.digits(model.domain().xMax() - model.domain().width() / 10, 4) + "\"");
        }
        Vicinity vicinity = Vicinity.of(portrait, others);
        return new Regions(regionA, textA, vicinity, vicinity.describe(model.variables()));
    }

    private Attractor firstOutsideB(Model model, PhasePortrait portrait) {
        Attractor first = portrait.firstAttractor();
        if (b == null) {
            return first;
        }
        return outside(model.region(b), portrait).stream()
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        "B meets every attractor, so none is left to start from. Give the region A with --a"));
    }

    private static List<Attractor> outside(Region region, PhasePortrait portrait) {
        return portrait.attractors().stream()
                .filter(attractor -> pointIn(region, attractor).isEmpty())
                .toList();
    }

    /** Returns a point of an attractor that lies in a region, if there is one. */
    public static Optional<Vec2> pointIn(Region region, Attractor attractor) {
        List<Vec2> points = attractor instanceof Cycle cycle ? cycle.points() : List.of(attractor.at());
        return points.stream().filter(at -> region.contains(at.x(), at.y())).findFirst();
    }
}
