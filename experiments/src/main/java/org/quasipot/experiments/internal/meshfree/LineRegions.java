package org.quasipot.experiments.internal.meshfree;

import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.dynamics.FixedPoint;
import org.quasipot.core.dynamics.FlowSurvey;
import org.quasipot.core.geometry.StateRegion;
import org.quasipot.core.line.Line;
import org.quasipot.core.line.Vicinities;
import org.quasipot.core.model.Model;
import org.quasipot.experiments.internal.output.Results;

/** The regions A and B on a line, each with the words that define it. */
record LineRegions(DoublePredicate a, String textA, DoublePredicate b, String textB) {
    /**
     * Reads the regions that are given. By default A lies around the attractor that the flow reaches from a start, or
     * else the first outside B; and B around all that are outside A.
     */
    public static LineRegions choose(
            Model model, Line line, Optional<String> textA, Optional<String> textB, Optional<double[]> start) {
        FlowSurvey survey = line.survey();
        String variable = model.variables().get(0);
        DoublePredicate givenB = textB.map(text -> read(model, text)).orElse(x -> false);
        DoublePredicate a;
        String wordsA;
        if (textA.isPresent()) {
            a = read(model, textA.get());
            wordsA = textA.get();
        } else {
            survey.firstAttractor();
            List<FixedPoint> home = outside(
                    start.map(x -> List.of(survey.attractorFrom(x))).orElseGet(survey::attractors), givenB, "B", "--a");
            Vicinities around = new Vicinities(line, home.subList(0, 1), givenB);
            a = around;
            wordsA = around.describe(variable);
        }
        if (textB.isPresent()) {
            return new LineRegions(a, wordsA, givenB, textB.get());
        }
        Vicinities b = new Vicinities(line, outside(survey.attractors(), a, "A", "--b"), a);
        return new LineRegions(a, wordsA, b, b.describe(variable));
    }

    private static DoublePredicate read(Model model, String text) {
        StateRegion region = model.stateRegion(text);
        return x -> region.contains(new double[] {x});
    }

    private static List<FixedPoint> outside(
            List<FixedPoint> attractors, DoublePredicate region, String name, String option) {
        List<FixedPoint> left =
                attractors.stream().filter(point -> !region.test(point.at()[0])).toList();
        if (left.isEmpty()) {
            throw new InvalidInputException(
                    "no attractor outside the region " + name + " is left for the other region to"
                            + " lie around. Give that region with " + option + ", as an inequality");
        }
        return left;
    }

    /** Prints the regions and puts them into the summary. */
    public void report(Results results) {
        results.regions(textA, textB);
    }
}
