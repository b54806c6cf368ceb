package org.quasipot.core.meshfree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.dynamics.FixedPoint;
import org.quasipot.core.dynamics.FlowNotice;
import org.quasipot.core.dynamics.FlowSurvey;
import org.quasipot.core.dynamics.LineSurvey;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.landscape.internal.Depths;
import org.quasipot.core.line.Line;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.study.Effort;
import org.quasipot.core.study.StudyNotice;

/**
 * The barriers between all stable points, and their depths by the rule of Freidlin and Wentzell, without a mesh. With one
 * variable there is also the global quasipotential. Immutable.
 */
public final class MeshFreeLandscape {
    /** Each attractor costs a search and several paths. */
    private static final int MOST_ATTRACTORS = 200;

    /** The lowest exit from one attractor to another, by their indices among the {@link #attractors}. */
    public record Link(int from, int to, WayOut exit) {}

    private final FlowSurvey survey;
    private final Optional<Line> line;
    private final List<FixedPoint> attractors;
    private final List<Link> links = new ArrayList<>();
    private final List<Notice> notices;
    private final double[] depths;
    private final double[] depthErrors;

    private MeshFreeLandscape(FlowSurvey survey, Effort effort) {
        this.survey = survey;
        line = survey instanceof LineSurvey one ? Optional.of(Line.of(one)) : Optional.empty();
        survey.firstAttractor();
        attractors = new ArrayList<>(survey.attractors());
        notices = new ArrayList<>(survey.notices());
        for (Notice notice : notices) {
            if (notice.code() == FlowNotice.MOVING_ATTRACTOR) {
                throw new InvalidInputException(notice.cause() + ", so there is no landscape. The escape from each"
                        + " stable point can still be studied");
            }
        }
        for (int from = 0; from < attractors.size(); from++) {
            if (attractors.size() > MOST_ATTRACTORS) {
                throw new InvalidInputException(
                        "the domain holds more than " + MOST_ATTRACTORS + " attractors, which is"
                                + " the limit for a landscape. Narrow the domain, or study the escape from one");
            }
            leave(from, effort);
        }
        double[][] barriers = new double[attractors.size()][attractors.size()];
        double[][] errors = new double[attractors.size()][attractors.size()];
        Arrays.stream(barriers).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
        for (Link link : links) {
            barriers[link.from()][link.to()] = link.exit().barrier();
            errors[link.from()][link.to()] = link.exit().barrierError();
        }
        depths = Depths.of(barriers);
        depthErrors = Depths.errors(barriers, errors);
        if (!Arrays.stream(depths).allMatch(Double::isFinite)) {
            Arrays.fill(depths, Double.NaN);
            Arrays.fill(depthErrors, Double.NaN);
            notices.add(MeshFreeNotice.NO_DEPTHS.warning());
        }
    }

    /**
     * Finds the exits of every stable point of a survey, and of those to which the exits lead.
     *
     * @throws InvalidInputException if there is none, or the flow also has an attractor that is no point
     */
    public static MeshFreeLandscape of(FlowSurvey survey, Effort effort) {
        return new MeshFreeLandscape(survey, effort);
    }

    private void leave(int from, Effort effort) {
        FixedPoint attractor = attractors.get(from);
        Exits exits = line.<Exits>map(one -> new LineExits(one, attractor, Optional.empty()))
                .orElseGet(() -> new RelaxedExits(survey, attractor, Optional.empty(), effort));
        exits.notices().stream()
                .filter(notice -> notice.code() != MeshFreeNotice.NO_PREFACTOR
                        && notice.code() != MeshFreeNotice.FLUX_PREFACTOR_ONLY)
                .forEach(notices::add);
        Set<Integer> reached = new HashSet<>(Set.of(from));
        for (WayOut exit : exits.all()) {
            Optional<Integer> to = exit.gate().destination().map(this::indexOf);
            if (to.isEmpty() && reached.size() == 1) {
                Notice leak = StudyNotice.LEAK.warning(
                        Numbers.point(attractor.at()), Numbers.point(exit.gate().point()));
                notices.add(attractors.size() > 1 ? leak : leak.asNote());
            } else if (to.isPresent() && reached.add(to.get())) {
                links.add(new Link(from, to.get(), exit));
            }
        }
    }

    /** Adds the attractor to the list if it is new. */
    private int indexOf(FixedPoint attractor) {
        for (int k = 0; k < attractors.size(); k++) {
            if (survey.isSame(attractors.get(k), attractor)) {
                return k;
            }
        }
        attractors.add(attractor);
        return attractors.size() - 1;
    }

    public FlowSurvey survey() {
        return survey;
    }

    /** Returns the survey's attractors, and then any that only an exit has led to. */
    public List<FixedPoint> attractors() {
        return List.copyOf(attractors);
    }

    public List<Link> links() {
        return List.copyOf(links);
    }

    /** Returns d in an attractor's share of time, exp(-d / eps): 0 for the deepest, and NaN if there are no depths. */
    public double depth(int attractor) {
        return depths[attractor];
    }

    /** Returns an estimate of the depth's absolute error. */
    public double depthError(int attractor) {
        return depthErrors[attractor];
    }

    /**
     * Returns the global quasipotential of a model of one variable: the least, over the attractors, of the depth plus
     * the quasipotential from there. It is NaN where there is none, as behind a wall.
     *
     * @throws InvalidInputException if there are more variables
     */
    public double valueAt(double x) {
        return cheapest(x).stream().mapToDouble(k -> level(k, x)).findFirst().orElse(Double.NaN);
    }

    /** Returns an estimate of its absolute error. */
    public double errorAt(double x) {
        return cheapest(x).stream()
                .mapToDouble(k -> depthErrors[k] + line().quasipotentialError(attractors.get(k), x))
                .findFirst()
                .orElse(Double.NaN);
    }

    /** Returns the index of the attractor that the flow reaches from a point, if it reaches one of them. */
    public OptionalInt basinOf(double[] x) {
        Optional<FixedPoint> end = survey.system().space().contains(x) ? survey.destinationOf(x) : Optional.empty();
        return IntStream.range(0, attractors.size())
                .filter(k -> end.isPresent() && survey.isSame(attractors.get(k), end.get()))
                .findFirst();
    }

    public List<Notice> notices() {
        return Notice.onePerCause(notices);
    }

    private Optional<Integer> cheapest(double x) {
        return IntStream.range(0, attractors.size()).boxed().min(Comparator.comparingDouble(k -> level(k, x)));
    }

    private double level(int attractor, double x) {
        return depths[attractor] + line().quasipotential(attractors.get(attractor), x);
    }

    private Line line() {
        return line.orElseThrow(
                () -> new InvalidInputException("only a model of one variable has a surface without a mesh"));
    }
}
