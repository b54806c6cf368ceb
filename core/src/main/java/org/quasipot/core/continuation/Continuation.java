package org.quasipot.core.continuation;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.dynamics.Cycle;
import org.quasipot.core.dynamics.FlowSurvey;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.sde.StochasticSystem;

/**
 * Where one attractor is at each of some values of a parameter. It is always followed from the first value that has one,
 * in steps that halve where it moves fast. So separate processes find the same attractor without hearing from each
 * other. Cycles are followed only in the plane. Threads may share an instance.
 */
public final class Continuation {
    /** Bounds the work between two values, should the steps stay short. */
    private static final int MOST_STEPS = 2000;

    /** Rounding can put an equilibrium on an edge this far outside, as a share of the domain. */
    private static final double ON_EDGE = 1e-9;

    /** Near a fold Newton's method fails a little early, so its place is given to no less than this share of a step. */
    private static final double LEAST_UNCERTAINTY = 1e-5;

    /**
     * A change of stability is believed only over this share of a step: over a whole one, another equilibrium may have
     * moved into the place.
     */
    private static final double CHANGE_STRIDE = 1.0 / 16;

    private static final int VALUE_DIGITS = 10;

    /** What has become of the attractor at one value. */
    public sealed interface Outcome permits Present, Absent {}

    /** It attracts, and is at this point or passes through it. */
    public record Present(List<Double> at) implements Outcome {
        public Present {
            at = List.copyOf(at);
        }

        private Present(double[] at) {
            this(Arrays.stream(at).boxed().toList());
        }

        /** Returns {@link #at} as an array. */
        public double[] point() {
            return at.stream().mapToDouble(x -> x).toArray();
        }
    }

    /** There is none to give, for a reason among the {@link ContinuationNotice}s. */
    public record Absent(Notice reason) implements Outcome {}

    private final String parameter;
    private final List<Double> values;
    private final DoubleFunction<StochasticSystem> family;
    private final Optional<double[]> from;
    private final List<Outcome> outcomes = new ArrayList<>();
    private @Nullable Trail trail;
    private @Nullable Absent end;

    /**
     * Prepares to follow an attractor. Nothing is computed yet.
     *
     * @param parameter its name, for notices
     * @param family gives the system at any value, also between the listed ones, or refuses it
     * @param from a point from which the flow reaches the attractor; without one, it is the first by its coordinates
     */
    public Continuation(
            String parameter, List<Double> values, DoubleFunction<StochasticSystem> family, Optional<double[]> from) {
        this.parameter = parameter;
        this.values = List.copyOf(values);
        this.family = family;
        this.from = from.map(double[]::clone);
    }

    /**
     * Returns the outcome at one of the values.
     *
     * @throws InvalidInputException if no value has an attractor to start from
     */
    public synchronized Outcome at(int index) {
        Objects.checkIndex(index, values.size());
        while (outcomes.size() <= index || (trail == null && outcomes.size() < values.size())) {
            int next = outcomes.size();
            if (end != null) {
                outcomes.add(end);
            } else {
                outcomes.add(
                        trail == null
                                ? start(values.get(next))
                                : follow(trail, values.get(next - 1), values.get(next)));
            }
        }
        if (trail == null && outcomes.get(0) instanceof Absent first) {
            throw new InvalidInputException("no value of " + parameter + " has an attractor to follow. At " + parameter
                    + " = " + Numbers.digits(values.get(0), VALUE_DIGITS) + ": "
                    + first.reason().values().get(0));
        }
        return outcomes.get(index);
    }

    private Outcome start(double value) {
        try {
            trail = attractorOf(family.apply(value));
            return new Present(trail.at());
        } catch (InvalidInputException e) {
            return new Absent(ContinuationNotice.NO_START.note(headline(e)));
        }
    }

    private Trail attractorOf(StochasticSystem system) {
        if (system.dimension() != 2) {
            FlowSurvey survey = FlowSurvey.of(system);
            return new PointTrail(
                    system,
                    from.map(survey::attractorFrom)
                            .orElseGet(survey::firstAttractor)
                            .at());
        }
        PhasePortrait portrait = PhasePortrait.of(system.toSde(), system.space().domain());
        Attractor chosen = from.map(Vec2::of).map(portrait::attractorFrom).orElseGet(portrait::firstAttractor);
        return chosen instanceof Cycle cycle
                ? new CycleTrail(portrait, cycle)
                : new PointTrail(system, chosen.at().toArray());
    }

    private Outcome follow(Trail start, double first, double last) {
        Trail current = start;
        double shortest = Math.scalb(1.0, -current.mostHalvings());
        double uncertainty = Math.abs(last - first) * Math.max(shortest, LEAST_UNCERTAINTY);
        double done = 0;
        double stride = 1;
        for (int step = 0; done < 1; step++) {
            double share = Math.min(1, done + stride);
            double value = share == 1 ? last : first + share * (last - first);
            if (step == MOST_STEPS) {
                return end(ContinuationNotice.ERRATIC_ATTRACTOR.note(parameter, rounded(value, uncertainty)));
            }
            StochasticSystem system;
            Optional<Trail> next;
            try {
                system = family.apply(value);
                next = current.advance(system, stride <= shortest);
            } catch (InvalidInputException e) {
                return end(ContinuationNotice.NOT_FOLLOWED.note(
                        parameter, Numbers.digits(value, VALUE_DIGITS), headline(e)));
            }
            if (next.isEmpty() && stride <= shortest) {
                return end(current.fate().note(parameter, rounded(value, uncertainty)));
            } else if (next.isEmpty()
                    || (stride > CHANGE_STRIDE && !next.get().instability().equals(current.instability()))) {
                stride = Math.max(shortest, (share - done) / 2);
            } else if (isOutside(next.get().at(), system.space())) {
                return end(ContinuationNotice.LEFT_DOMAIN.note(
                        Numbers.point(next.get().at())));
            } else {
                current = next.get();
                done = share;
                stride *= 2;
            }
        }
        trail = current;
        return current.instability().<Outcome>map(Absent::new).orElse(new Present(current.at()));
    }

    private Absent end(Notice reason) {
        end = new Absent(reason);
        return end;
    }

    /** Returns a refusal without the excerpt of the model that may follow it. */
    private static String headline(InvalidInputException refusal) {
        return String.valueOf(refusal.getMessage()).lines().findFirst().orElse("");
    }

    /** Returns a value with no more digits than its uncertainty allows. */
    private static String rounded(double value, double uncertainty) {
        int decimals = (int) -Math.floor(Math.log10(Math.max(uncertainty, Double.MIN_NORMAL)));
        return Numbers.digits(
                BigDecimal.valueOf(value)
                        .setScale(decimals, RoundingMode.HALF_EVEN)
                        .doubleValue(),
                VALUE_DIGITS);
    }

    private static boolean isOutside(double[] point, StateSpace space) {
        return IntStream.range(0, point.length)
                .anyMatch(i -> !space.isPeriodic(i)
                        && Math.max(space.low(i) - point[i], point[i] - space.high(i)) > ON_EDGE * space.width(i));
    }
}
