package org.quasipot.core.dynamics;

import java.util.List;
import java.util.Optional;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.sde.StochasticSystem;

/**
 * The fixed points of the noiseless flow in any number of variables, and the passes between their basins. With one
 * variable the search is as good as exhaustive. With more it is Newton's method and trajectories from many starts, and
 * bisection between basins, so it can miss points; in the plane a {@link PhasePortrait} finds more, cycles among them.
 * The same system always gives the same survey. Immutable.
 */
public sealed interface FlowSurvey permits LineSurvey, SpaceSurvey {
    /**
     * The passes out of one basin, and any doubt that they are all.
     *
     * @param beyondEdge those met a little outside the box; they are not sought with one variable
     */
    record Rim(List<Pass> passes, List<Pass> beyondEdge, List<Notice> notices) {
        public Rim {
            beyondEdge = List.copyOf(beyondEdge);
            passes = List.copyOf(passes);
            notices = List.copyOf(notices);
        }
    }

    /**
     * Surveys the flow of a system's drift.
     *
     * @throws org.quasipot.core.InvalidInputException if the drift is finite nowhere, or the walls leave nothing
     */
    static FlowSurvey of(StochasticSystem system) {
        return system.dimension() == 1 ? LineSurvey.of(system) : new SpaceSurvey(system);
    }

    StochasticSystem system();

    /** Returns the isolated fixed points that were found in the state space, ordered by their coordinates. */
    List<FixedPoint> fixedPoints();

    /** Returns the stable ones. */
    default List<FixedPoint> attractors() {
        return fixedPoints().stream().filter(FixedPoint::isStable).toList();
    }

    /**
     * Returns the first of the attractors.
     *
     * @throws org.quasipot.core.InvalidInputException if there is none, saying what the flow does instead
     */
    FixedPoint firstAttractor();

    /**
     * Returns the stable point that the flow reaches from a point. Where attractors are many, it may be one that the
     * survey has not listed.
     *
     * @throws org.quasipot.core.InvalidInputException if it reaches none, saying what it does instead
     */
    FixedPoint attractorFrom(double[] start);

    /** Returns the stable point that the flow reaches from a point, if it reaches one. */
    Optional<FixedPoint> destinationOf(double[] start);

    /** Returns points of the trajectory from a point until it has settled or left. They are never wrapped. */
    List<double[]> flowLine(double[] start);

    /** Searches the boundary of an attractor's basin for passes. */
    Rim rimOf(FixedPoint attractor);

    /** Returns what the lists leave out, and a note on an edge that may be meant as a wall. */
    List<Notice> notices();

    /** Tells whether two fixed points, perhaps from different searches, are the same. */
    default boolean isSame(FixedPoint one, FixedPoint other) {
        return system().space().relativeDistance(one.at(), other.at()) < 10 * Roots.SAME;
    }
}
