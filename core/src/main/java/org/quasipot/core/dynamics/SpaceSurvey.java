package org.quasipot.core.dynamics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.sde.StochasticSystem;

/** The survey of a flow in several variables, from starts that are spread over the box and along its diagonal. */
final class SpaceSurvey implements FlowSurvey {
    /** Starts times variables: the cost of each grows so fast that large systems get few. */
    private static final int NEWTON_WORK = 1500;

    private static final int TRAJECTORY_WORK = 120;
    private static final int FEWEST_STARTS = 4;

    /** Coupled units have their uniform states on the diagonal, which spread samples miss. */
    private static final int DIAGONAL_STARTS = 9;

    private final UnitDrift drift;
    private final Roots roots;
    private final List<FixedPoint> fixedPoints;

    /** The trajectory that best tells why there is no attractor, or that there is one which moves. */
    private final Descent telling;

    SpaceSurvey(StochasticSystem system) {
        NoAttractor.requireDefined(system);
        drift = new UnitDrift(system);
        roots = new Roots(drift);
        StateSpace space = system.space();
        int n = space.dimension();
        for (int k = 0; k < DIAGONAL_STARTS; k++) {
            double share = k / (DIAGONAL_STARTS - 1.0);
            roots.from(drift.toUnits(IntStream.range(0, n)
                    .mapToDouble(i -> space.low(i) + share * space.width(i))
                    .toArray()));
        }
        for (double[] start : space.samples(Math.max(FEWEST_STARTS, NEWTON_WORK / n))) {
            roots.from(drift.toUnits(start));
        }
        List<Descent> descents = new ArrayList<>();
        for (double[] start : space.samples(Math.max(FEWEST_STARTS, TRAJECTORY_WORK / n))) {
            Descent descent = Descent.from(drift.toUnits(start), drift, roots);
            descents.add(descent);
            if (descent.ending() == Descent.Ending.WANDERS) {
                break;
            }
        }
        telling = Collections.max(descents, Comparator.comparing(Descent::ending));
        fixedPoints = roots.inside();
    }

    @Override
    public StochasticSystem system() {
        return drift.system();
    }

    @Override
    public List<FixedPoint> fixedPoints() {
        return fixedPoints;
    }

    @Override
    public FixedPoint firstAttractor() {
        if (attractors().isEmpty()) {
            double[] continuum = roots.onContinuum();
            throw new InvalidInputException(
                    continuum != null
                            ? NoAttractor.ofContinuum(continuum)
                            : "no stable point was found in the domain: the flow " + telling.inWords(drift));
        }
        return attractors().get(0);
    }

    @Override
    public FixedPoint attractorFrom(double[] start) {
        NoAttractor.requireInside(drift.space(), start);
        Descent descent = follow(start);
        return descent.attractor()
                .orElseThrow(() -> new InvalidInputException("no stable point is reached from " + Numbers.point(start)
                        + ": the flow " + descent.inWords(drift)));
    }

    @Override
    public Optional<FixedPoint> destinationOf(double[] start) {
        return follow(start).attractor();
    }

    @Override
    public List<double[]> flowLine(double[] start) {
        return follow(start).points().stream().map(drift::toModel).toList();
    }

    @Override
    public Rim rimOf(FixedPoint attractor) {
        return new RimSearch(drift, roots.copy(), attractor).run();
    }

    @Override
    public List<Notice> notices() {
        List<Notice> notices = new ArrayList<>();
        double[] continuum = roots.onContinuum();
        if (continuum != null) {
            notices.add(FlowNotice.CONTINUUM.warning(Numbers.point(continuum)));
        }
        if (telling.ending() == Descent.Ending.WANDERS) {
            notices.add(FlowNotice.MOVING_ATTRACTOR.warning(Numbers.point(drift.toReported(telling.end(), 0))));
        }
        Hints.invariantEdge(system()).ifPresent(notices::add);
        return List.copyOf(notices);
    }

    private Descent follow(double[] start) {
        return Descent.from(drift.toUnits(start), drift, roots.copy());
    }
}
