package org.quasipot.core.meshfree;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.dynamics.FixedPoint;
import org.quasipot.core.dynamics.FlowSurvey;
import org.quasipot.core.geometry.Inequality;
import org.quasipot.core.geometry.StateRegion;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.regions.Transitions;
import org.quasipot.core.sde.StochasticSystem;
import org.quasipot.core.simulation.Sampling;
import org.quasipot.core.simulation.SystemSimulator;
import org.quasipot.core.simulation.TransitionTime;
import org.quasipot.core.study.Effort;
import org.quasipot.core.study.TimeChoice;

/**
 * Measures the weak-noise formula where no mesh can: by a short, seeded simulation at a noise level at which escapes
 * are frequent. The formula's error falls in proportion to eps, so this bounds it at the levels that matter.
 */
record SimulatedCheck(FlowSurvey survey, FixedPoint attractor, List<WayOut> exits) {
    /** The barrier over eps in the two runs. Beyond these, escapes are too rare to count. */
    private static final double FIRST_RATIO = 2.5;

    private static final double SECOND_RATIO = 4;

    /** Steps times variables: about a second's work. */
    private static final long WORK = 1_500_000;

    /** Larger systems would get too few steps to see any escapes. */
    private static final int MOST_VARIABLES = 24;

    private static final int PATHS = 4;

    /** The density is not used. */
    private static final int DENSITY_NODES = 9;

    /** With fewer escapes, the sample's own error is above 20%, and says little of the formula's. */
    private static final int FEWEST_ESCAPES = 25;

    /** A ball round an attractor reaches this share of the way to the nearest exit. */
    private static final double RADIUS = 0.4;

    /** Hands the simulated time to a choice, if the exits lead to other attractors and enough escapes are seen. */
    void measure(TimeChoice choice, Effort effort) {
        StochasticSystem system = survey.system();
        List<FixedPoint> ends = exits.stream()
                .flatMap(exit -> exit.gate().destination().stream())
                .toList();
        if (system.dimension() > MOST_VARIABLES
                || ends.size() < exits.size()
                || ends.stream().anyMatch(end -> survey.isSame(end, attractor))) {
            return;
        }
        Transitions transitions = Transitions.between(around(List.of(attractor)), around(ends));
        // Escapes are some five times as frequent in the first run.
        Optional<TransitionTime> first = simulate(FIRST_RATIO, WORK / 5, transitions, effort);
        Optional<TransitionTime> second = first.flatMap(any -> simulate(SECOND_RATIO, WORK, transitions, effort));
        if (second.isPresent()) {
            report(choice, FIRST_RATIO, first.orElseThrow());
            report(choice, SECOND_RATIO, second.get());
        }
    }

    private void report(TimeChoice choice, double ratio, TransitionTime seen) {
        double mean = seen.mean().orElseThrow();
        choice.measureBy(level(ratio), Math.log10(mean), (seen.high() - seen.low()) / (4 * mean));
    }

    private double level(double ratio) {
        return TimeChoice.levelAt(exits.get(0).barrier(), ratio);
    }

    /** Returns nothing if too few escapes are seen; the choice then says that nothing has checked the formula. */
    private Optional<TransitionTime> simulate(double ratio, long work, Transitions transitions, Effort effort) {
        StochasticSystem system = survey.system();
        List<double[]> rests = new ArrayList<>(List.of(attractor.at()));
        exits.forEach(exit -> rests.add(exit.gate().point()));
        Sampling sampling =
                new Sampling(1, PATHS, work / system.dimension(), OptionalDouble.empty(), OptionalDouble.empty());
        try {
            return new SystemSimulator(system, rests, DENSITY_NODES, sampling, effort.threads())
                    .run(
                            level(ratio),
                            attractor.at(),
                            transitions,
                            effort.progress().apply("checking the time"))
                    .transitionTime()
                    .filter(seen -> seen.transitions() >= FEWEST_ESCAPES);
        } catch (InvalidInputException cannotRun) {
            return Optional.empty();
        }
    }

    private StateRegion around(List<FixedPoint> centres) {
        StateSpace space = survey.system().space();
        List<List<Inequality>> balls = new ArrayList<>();
        for (FixedPoint centre : centres) {
            double[] at = centre.at();
            double radius = RADIUS
                    * exits.stream()
                            .mapToDouble(exit ->
                                    space.relativeDistance(at, exit.gate().point()))
                            .min()
                            .orElseThrow();
            balls.add(List.of(Inequality.of(
                    "near " + Numbers.point(at), space.widths(), x -> radius - space.relativeDistance(at, x))));
        }
        return new StateRegion() {
            @Override
            public boolean contains(double[] x) {
                for (List<Inequality> ball : balls) {
                    if (ball.get(0).value(x) >= 0) {
                        return true;
                    }
                }
                return false;
            }

            @Override
            public List<List<Inequality>> pieces() {
                return balls;
            }
        };
    }
}
