package org.quasipot.experiments.internal.tpt;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.dynamics.FixedPoint;
import org.quasipot.core.dynamics.FlowSurvey;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.dynamics.PointAttractor;
import org.quasipot.core.geometry.Region;
import org.quasipot.core.geometry.StateRegion;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.model.Model;
import org.quasipot.core.regions.DyingOut;
import org.quasipot.core.regions.Ellipsoids;
import org.quasipot.core.regions.RegionChoice;
import org.quasipot.core.regions.Transitions;
import org.quasipot.core.regions.Vicinity;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The options that say what a transition is. Without {@code --b}, it ends at another attractor. If there is none, it is a
 * phase slip on a periodic axis, or the extinction of a species.
 */
public final class TransitionOptions {
    @Mixin
    private RegionOptions regions = new RegionOptions();

    @Option(
            names = "--slips",
            description =
                    "On periodic axes, also count a slip by a whole period as a transition. Default: only if there is no region B.")
    private boolean slips;

    public RegionOptions regions() {
        return regions;
    }

    /** Tells whether the user asked for any transitions. */
    public boolean isAnyGiven() {
        return slips || regions.isAnyGiven();
    }

    /** Returns the transitions of a planar model, unless they have nowhere to end. */
    public Optional<ChosenTransitions> choose(Model model, PhasePortrait portrait, Optional<Vec2> from) {
        Optional<Region> givenB = regions.b().map(model::region);
        Region a = regions.a()
                .map(model::region)
                .orElseGet(() -> Vicinity.of(
                        portrait,
                        List.of(from.map(portrait::attractorFrom)
                                .orElseGet(() -> RegionChoice.firstOutside(portrait, givenB))),
                        givenB));
        Optional<Region> b = givenB.or(() -> RegionChoice.othersThan(portrait, a));
        Optional<double[]> home = portrait.attractors().stream()
                .filter(attractor -> attractor instanceof PointAttractor
                        && a.contains(attractor.at().x(), attractor.at().y()))
                .map(attractor -> attractor.at().toArray())
                .findFirst();
        return complete(
                model,
                new Named(Transitions.planar(a), RegionOptions.text(regions.a(), a, model)),
                b.map(region -> new Named(Transitions.planar(region), RegionOptions.text(regions.b(), region, model))),
                home);
    }

    /** Does the same for a model of any other number of variables, at noise levels up to {@code eps}. */
    public Optional<ChosenTransitions> choose(Model model, FlowSurvey survey, Optional<double[]> from, double eps) {
        double spacing = model.system().reactions().isPresent() ? eps : 0;
        Optional<Named> givenB = regions.b().map(text -> Named.of(model, text));
        Predicate<double[]> inB = x -> givenB.filter(b -> b.region.contains(x)).isPresent();
        Named a = Named.of(
                model,
                regions.a()
                        .orElseGet(() -> Ellipsoids.around(
                                survey,
                                List.of(from.map(survey::attractorFrom).orElseGet(() -> firstOutside(survey, inB))),
                                inB,
                                spacing,
                                model.variables())));
        List<FixedPoint> others = survey.attractors().stream()
                .filter(each -> !a.region.contains(each.at()))
                .toList();
        Optional<Named> b = givenB.isPresent() || others.isEmpty()
                ? givenB
                : Optional.of(Named.of(
                        model, Ellipsoids.around(survey, others, a.region::contains, spacing, model.variables())));
        return complete(
                model,
                a,
                b,
                survey.attractors().stream()
                        .map(FixedPoint::at)
                        .filter(a.region::contains)
                        .findFirst());
    }

    private record Named(StateRegion region, String text) {
        static Named of(Model model, String text) {
            return new Named(model.stateRegion(text), text);
        }
    }

    private static FixedPoint firstOutside(FlowSurvey survey, Predicate<double[]> b) {
        return Stream.concat(Stream.of(survey.firstAttractor()), survey.attractors().stream())
                .filter(attractor -> !b.test(attractor.at()))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        "B meets every attractor, so none is left to start from. Give the region A"));
    }

    /** Takes the stable point in A, if there is one. */
    private Optional<ChosenTransitions> complete(Model model, Named a, Optional<Named> given, Optional<double[]> home) {
        Optional<Named> b = given.or(() -> home.flatMap(at -> DyingOut.from(model.system(), at, model.variables()))
                .map(text -> Named.of(model, text)));
        if (slips && home.isEmpty()) {
            throw new InvalidInputException("--slips counts periods from a stable point in A, and A holds none");
        }
        Optional<List<Double>> slipsFrom = home.filter(
                        at -> slips || (b.isEmpty() && model.system().space().hasPeriodicAxes()))
                .map(at -> Arrays.stream(at).boxed().toList());
        return b.isEmpty() && slipsFrom.isEmpty()
                ? Optional.empty()
                : Optional.of(new ChosenTransitions(
                        new Transitions(a.region, b.map(Named::region), slipsFrom), a.text, b.map(Named::text)));
    }

    /** Returns the refusal of transitions that have nowhere to end. */
    public static InvalidInputException noTarget(Model model) {
        StateSpace space = model.system().space();
        return new InvalidInputException("the domain holds no attractor outside A for transitions to reach. Give the"
                + " region that they should enter with --b, as in --b \""
                + model.variables().get(0) + " > "
                + Numbers.digits(space.high(0) - space.width(0) / 10, 4) + "\"");
    }
}
