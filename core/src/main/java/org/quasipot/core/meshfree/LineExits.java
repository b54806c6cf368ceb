package org.quasipot.core.meshfree;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.dynamics.FixedPoint;
import org.quasipot.core.dynamics.Pass;
import org.quasipot.core.dynamics.Pinning;
import org.quasipot.core.geometry.StateRegion;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.line.Line;
import org.quasipot.core.line.LineNotice;
import org.quasipot.core.line.LineTime;
import org.quasipot.core.line.LineTransitions;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.sde.StochasticSystem;
import org.quasipot.core.study.Effort;
import org.quasipot.core.study.EscapeTime;
import org.quasipot.core.study.EscapeTime.Estimate;
import org.quasipot.core.study.StudyNotice;
import org.quasipot.core.study.TimeChoice;

/** The exits of a basin on a line: at most one on each side. */
final class LineExits implements Exits {
    private static final int PATH_POINTS = 201;

    /** Where eps is too small for an exact time, the formula is measured at the barrier over the first of these that works. */
    private static final int[] RATIOS = {1000, 100, 20};

    /** The formula's error is only nearly proportional to eps. */
    private static final double MARGIN = 1.25;

    private final Line line;
    private final FixedPoint attractor;
    private final Optional<StateRegion> region;
    private final double home;
    private final List<WayOut> exits = new ArrayList<>();
    private final List<Notice> notices = new ArrayList<>();

    /** Where an escape ends, on each side. */
    private double left = Double.NEGATIVE_INFINITY;

    private double right = Double.POSITIVE_INFINITY;

    /** The same exits on a wider domain, if there is one. */
    private final Optional<LineExits> wide;

    LineExits(Line line, FixedPoint attractor, Optional<StateRegion> region) {
        this(
                line,
                attractor,
                region,
                line.widened().map(wider -> new LineExits(wider, attractor, region, Optional.empty())));
        wide.flatMap(other -> other.exits.stream().findFirst())
                .filter(lowest -> region.isEmpty()
                        && !line.survey()
                                .system()
                                .space()
                                .contains(lowest.gate().point()))
                .filter(lowest -> exits.isEmpty()
                        || lowest.barrier() < (1 - TIED) * exits.get(0).barrier())
                .map(lowest -> MeshFreeNotice.SADDLE_BEYOND_EDGE.warning(
                        lowest.gate().point()[0], Numbers.digits(lowest.barrier(), 3)))
                .ifPresent(notices::add);
    }

    private LineExits(Line line, FixedPoint attractor, Optional<StateRegion> region, Optional<LineExits> wide) {
        this.wide = wide;
        this.line = line;
        this.attractor = attractor;
        this.region = region;
        home = attractor.at()[0];
        if (region.isPresent()) {
            DoublePredicate inside = x -> region.get().contains(new double[] {x});
            double[] edges = DoubleStream.concat(
                            line.nearest(inside, home, false).stream(), line.nearest(inside, home, true).stream())
                    .toArray();
            if (edges.length == 0) {
                throw MeshFreeEscape.emptyRegion();
            }
            for (double edge : edges) {
                add(WayOut.Gate.at(WayOut.Kind.REGION, new double[] {edge}), edge, OptionalDouble.empty());
            }
        } else {
            line.survey().rimOf(attractor).passes().forEach(this::add);
        }
        exits.sort(Comparator.comparingDouble(WayOut::barrier));
    }

    private void add(Pass pass) {
        boolean silent = line.survey().system().covarianceAt(pass.point())[0] == 0;
        if (pass.saddle().pinning() == Pinning.NONE && silent) {
            add(WayOut.Gate.at(WayOut.Kind.EXTINCTION, pass.point()), pass.point()[0], OptionalDouble.empty());
        } else if (!pass.isDeadEnd()) {
            boolean jumps = pass.saddle().pinning() == Pinning.JUMP;
            add(
                    WayOut.Gate.of(jumps ? WayOut.Kind.JUMP : WayOut.Kind.SADDLE, pass),
                    pass.onward().get(1)[0],
                    line.prefactor(attractor, pass));
        }
    }

    private void add(WayOut.Gate gate, double end, OptionalDouble prefactor) {
        double top = gate.point()[0];
        double barrier = line.action(home, top);
        if (!Double.isFinite(barrier)) {
            notices.add(MeshFreeNotice.UNREACHABLE_EXIT.note(Numbers.brief(top)));
            return;
        }
        List<double[]> points = IntStream.rangeClosed(1, PATH_POINTS)
                .mapToObj(
                        k -> new double[] {k == PATH_POINTS ? top : home + (top - home) * (k - 1) / (PATH_POINTS - 1)})
                .toList();
        WayOut.Track path = new WayOut.Track(
                points, points.stream().map(x -> line.action(home, x[0])).toList());
        exits.add(new WayOut(gate, barrier, line.actionError(home, top), prefactor, prefactor, List.of(path)));
        if (prefactor.isEmpty() && gate.kind() != WayOut.Kind.REGION) {
            notices.add(MeshFreeNotice.NO_PREFACTOR.note(
                    top,
                    gate.kind() == WayOut.Kind.EXTINCTION
                            ? "the noise vanishes there"
                            : "the drift is not linear at each point where the path rests"));
        }
        left = top < home ? end : left;
        right = top > home ? end : right;
    }

    @Override
    public List<WayOut> all() {
        return List.copyOf(exits);
    }

    @Override
    public List<Notice> notices() {
        return notices;
    }

    @Override
    public OptionalDouble logTime(double eps) {
        double least = exits.get(0).barrier();
        double rate = exits.stream()
                .filter(exit -> exit.prefactor().isPresent())
                .mapToDouble(exit -> Math.exp((least - exit.barrier()) / eps)
                        / exit.prefactor().orElseThrow())
                .sum();
        return exits.stream().allMatch(exit -> exit.prefactor().isPresent() || exit.barrier() - least >= RIVAL * eps)
                ? OptionalDouble.of(least / eps - Math.log(rate))
                : OptionalDouble.empty();
    }

    @Override
    public List<EscapeTime> times(List<Double> levels, Effort effort, HittingTimes jumps) {
        return levels.stream().map(eps -> timeAt(eps, jumps)).toList();
    }

    private EscapeTime timeAt(double eps, HittingTimes jumps) {
        Estimate time;
        try {
            time = estimate(eps, jumps);
        } catch (InvalidInputException refusal) {
            return new EscapeTime(
                    eps,
                    Optional.empty(),
                    List.of(StudyNotice.NO_TIME.warning(eps, String.valueOf(refusal.getMessage()))));
        }
        double change = wide.map(other -> other.changeFrom(time, eps, jumps)).orElse(0.0);
        double error = Math.max(time.error(), change);
        List<Notice> said = new ArrayList<>(time.notices());
        if (change > LineTransitions.EDGE_TOLERANCE) {
            Notice edge = LineNotice.EDGE_MATTERS.warning(eps, Numbers.digits(100 * change, 2));
            said.add(change > TimeChoice.GOOD_ENOUGH ? edge : edge.asNote());
        }
        if (error > TimeChoice.GOOD_ENOUGH) {
            said.add(
                    StudyNotice.NO_TIME.warning(eps, "the best may be off by " + Numbers.digits(100 * error, 2) + "%"));
            return new EscapeTime(eps, Optional.empty(), said);
        }
        return new EscapeTime(eps, Optional.of(new Estimate(time.method(), time.log10(), error, time.notices())), said);
    }

    /** Returns the relative error that a time has if this domain's is the true one. */
    private double changeFrom(Estimate time, double eps, HittingTimes jumps) {
        try {
            return exits.isEmpty()
                    ? 0
                    : Math.abs(Math.pow(10, time.log10() - estimate(eps, jumps).log10()) - 1);
        } catch (InvalidInputException refusal) {
            // Only a fall beyond the edge that is too steep to follow gets here, and nothing comes back from that.
            return 0;
        }
    }

    /** Returns the exact time or, where the noise is too weak for that, the formula's with its error measured. */
    private Estimate estimate(double eps, HittingTimes jumps) {
        try {
            return exact(eps, jumps);
        } catch (InvalidInputException refusal) {
            WayOut lowest = exits.get(0);
            for (int k = 0;
                    k < RATIOS.length && logTime(lowest.barrier() / RATIOS[k]).isPresent();
                    k++) {
                double level = lowest.barrier() / RATIOS[k];
                try {
                    Estimate there = exact(Math.max(level, eps), jumps);
                    double error = Math.abs(Math.expm1(
                            there.log10() * Math.log(10) - logTime(level).orElseThrow()));
                    return new Estimate(
                            EscapeTime.Method.ASYMPTOTIC,
                            logTime(eps).orElseThrow() / Math.log(10),
                            MARGIN * (error + there.error()) * eps / level + lowest.barrierError() / eps,
                            List.of());
                } catch (InvalidInputException again) {
                    refusal.addSuppressed(again);
                }
            }
            throw refusal;
        }
    }

    private Estimate exact(double eps, HittingTimes jumps) {
        StochasticSystem system = line.survey().system();
        if (system.reactions().isPresent()) {
            // A count within rounding of an end has reached it.
            double blur = 1e-9 * eps;
            Predicate<double[]> target = region.<Predicate<double[]>>map(given -> given::contains)
                    .orElse(x -> x[0] <= left + blur || x[0] >= right - blur);
            return jumps.until(system, eps, attractor.at(), target);
        }
        LineTime time = line.meanTime(home, left, right, eps)
                .orElseThrow(() -> new InvalidInputException("the barriers are too many times eps for quadrature"));
        return new Estimate(
                EscapeTime.Method.TPT, time.log10(), time.error() + exits.get(0).barrierError() / eps, List.of());
    }
}
