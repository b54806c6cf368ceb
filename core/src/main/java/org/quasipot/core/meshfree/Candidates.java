package org.quasipot.core.meshfree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.dynamics.FixedPoint;
import org.quasipot.core.dynamics.FlowSurvey;
import org.quasipot.core.dynamics.Pass;
import org.quasipot.core.dynamics.Pinning;
import org.quasipot.core.geometry.Boundary;
import org.quasipot.core.geometry.Inequality;
import org.quasipot.core.geometry.StateRegion;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.internal.Bisection;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.paths.Guess;
import org.quasipot.core.paths.Relaxation;
import org.quasipot.core.paths.Routes;
import org.quasipot.core.sde.StochasticSystem;

/** The places through which a basin in several variables might be left, each with the means to relax paths to it. */
final class Candidates {
    /** Beyond this many saddles, only the lowest by a rough estimate are relaxed, and those that tie with them. */
    private static final int MOST_RELAXED = 12;

    /** Rough actions are good to about three digits. */
    private static final double ROUGH_TIE = 1.01;

    /**
     * One place.
     *
     * @param saddle where the routes end, if that is a smooth saddle
     * @param freeEnd whether the routes choose their own end, which then replaces the gate's
     * @param onward the flow from the saddle to the gate, if they differ
     */
    record Candidate(
            WayOut.Gate gate,
            Optional<double[]> saddle,
            boolean freeEnd,
            List<double[]> onward,
            Supplier<Routes> search) {}

    private final StochasticSystem system;
    private final double[] home;
    private final Relaxation relaxation;
    private final Guesses guesses;
    private final List<Pass> beyondEdge;
    private final List<Pass> passes = new ArrayList<>();
    private final List<Notice> notices = new ArrayList<>();

    Candidates(FlowSurvey survey, FixedPoint attractor) {
        system = survey.system();
        home = attractor.at();
        if (attractor.pinning() != Pinning.NONE) {
            throw new InvalidInputException("the flow rests at " + Numbers.point(home) + " because a "
                    + attractor.pinning().name().toLowerCase(Locale.ROOT) + " holds it, and not because the drift"
                    + " vanishes. With three or more variables no path can start there. Time the escape by simulation");
        }
        system.requireNoiseReachesAll();
        relaxation = Relaxation.from(system.hamiltonian(), system.space(), home);
        guesses = new Guesses(survey, attractor);
        FlowSurvey.Rim rim = survey.rimOf(attractor);
        notices.addAll(rim.notices());
        passes.addAll(rim.passes());
        beyondEdge = rim.beyondEdge();
    }

    List<Notice> notices() {
        return notices;
    }

    /** A saddle outside the box, and about the barrier to it. */
    record Outsider(String place, double level) {}

    List<Outsider> outsiders() {
        return beyondEdge.stream()
                .filter(pass -> pass.saddle().isHyperbolic() && !pass.returns())
                .limit(MOST_RELAXED)
                .map(pass -> new Outsider(
                        Numbers.point(pass.point()),
                        relaxation.roughAction(pass.point(), guesses.to(pass).get(0))))
                .filter(outsider -> outsider.level() > 0)
                .toList();
    }

    /** Returns the basin's saddles, jumps and extinct states. */
    List<Candidate> ofBasin() {
        List<Candidate> found = new ArrayList<>();
        List<Pass> saddles = new ArrayList<>();
        Set<Integer> dying = new TreeSet<>();
        IntStream.range(0, home.length)
                .filter(i -> home[i] > 0 && relaxation.canDieOut(i))
                .forEach(dying::add);
        for (Pass pass : passes) {
            double[] at = pass.point();
            if (dying.stream().anyMatch(i -> at[i] == 0)) {
                continue;
            }
            if (pass.saddle().pinning() == Pinning.JUMP) {
                found.add(overJump(pass));
            } else if (pass.saddle().pinning() == Pinning.WALL) {
                notices.add(MeshFreeNotice.UNRELAXED_EXIT.warning(Numbers.point(at)));
            } else if (!pass.isDeadEnd() || isExtinct(at)) {
                saddles.add(pass);
            }
        }
        lowest(saddles)
                .forEach(pass -> found.add(overSaddle(pass, WayOut.Gate.of(WayOut.Kind.SADDLE, pass), List.of())));
        dying.forEach(variable -> found.add(extinction(variable)));
        return found;
    }

    /** Species that bring each other back die out together, at a saddle where the noise of each has vanished. */
    private boolean isExtinct(double[] saddle) {
        int n = home.length;
        double[] covariance = new double[n * n];
        system.evaluator().covariance(saddle, covariance);
        return IntStream.range(0, n).anyMatch(i -> home[i] > 0 && saddle[i] == 0 && covariance[i * n + i] == 0);
    }

    /** Returns the region's edge, and each saddle from which the flow runs into the region. */
    List<Candidate> of(StateRegion region) {
        List<Guess> direct = guesses.into(region);
        List<Candidate> found = new ArrayList<>();
        for (Pass pass : lowest(passes.stream()
                .filter(pass -> pass.saddle().isHyperbolic() && !region.contains(pass.point()))
                .filter(pass -> pass.onward().stream().anyMatch(region::contains))
                .toList())) {
            List<double[]> onward = new ArrayList<>(
                    pass.onward().stream().takeWhile(x -> !region.contains(x)).toList());
            RealVector outside = new ArrayRealVector(onward.get(onward.size() - 1));
            RealVector inside = new ArrayRealVector(pass.onward().get(onward.size()));
            DoubleFunction<double[]> between =
                    share -> outside.combine(1 - share, share, inside).toArray();
            onward.add(between.apply(Bisection.boundary(share -> region.contains(between.apply(share)), 1, 0)));
            found.add(overSaddle(pass, WayOut.Gate.at(WayOut.Kind.REGION, onward.get(onward.size() - 1)), onward));
        }
        found.add(new Candidate(
                WayOut.Gate.at(WayOut.Kind.REGION, home),
                Optional.empty(),
                true,
                List.of(),
                () -> relaxation.toRegion(region, direct)));
        return found;
    }

    private Candidate overSaddle(Pass pass, WayOut.Gate gate, List<double[]> onward) {
        return new Candidate(
                gate,
                Optional.of(pass.point()),
                false,
                onward,
                () -> relaxation.toSaddle(pass.point(), guesses.to(pass)));
    }

    private Candidate extinction(int variable) {
        List<Guess> all = new ArrayList<>();
        passes.stream().filter(pass -> pass.point()[variable] == 0).forEach(pass -> all.addAll(guesses.to(pass)));
        if (all.isEmpty()) {
            all.addAll(guesses.toZero(variable));
        }
        double[] at = home.clone();
        at[variable] = 0;
        return new Candidate(
                WayOut.Gate.at(WayOut.Kind.EXTINCTION, at),
                Optional.empty(),
                true,
                List.of(),
                () -> relaxation.toExtinction(variable, all));
    }

    /** The flow leaves a jump on both sides, so the cheapest point of the whole surface is the exit. */
    private Candidate overJump(Pass pass) {
        double[] at = pass.point();
        StateSpace jumps = system.space().withBoundary(new Boundary(Map.of(), system.switches()));
        int nearest = IntStream.range(0, system.switches().size())
                .boxed()
                .min(Comparator.comparingDouble(k -> Math.abs(jumps.clearance(k, at))))
                .orElseThrow();
        Inequality side = system.switches().get(nearest);
        StateRegion beyond = StateRegion.of(
                side.value(home) < 0
                        ? side
                        : Inequality.of(side.label(), system.space().widths(), x -> -side.value(x)));
        return new Candidate(
                WayOut.Gate.of(WayOut.Kind.JUMP, pass),
                Optional.empty(),
                true,
                List.of(),
                () -> relaxation.toRegion(beyond, guesses.direct(guesses.beyond(at))));
    }

    private List<Pass> lowest(List<Pass> saddles) {
        if (saddles.size() <= MOST_RELAXED) {
            return saddles;
        }
        double[] rough = saddles.stream()
                .mapToDouble(pass ->
                        relaxation.roughAction(pass.point(), guesses.to(pass).get(0)))
                .toArray();
        double limit = ROUGH_TIE * Arrays.stream(rough).sorted().toArray()[MOST_RELAXED - 1];
        double[] dearer =
                Arrays.stream(rough).filter(action -> action > limit).sorted().toArray();
        if (dearer.length > 0) {
            notices.add(MeshFreeNotice.DEARER_EXITS.note(dearer.length, Numbers.digits(dearer[0], 3)));
        }
        return IntStream.range(0, rough.length)
                .filter(k -> !(rough[k] > limit))
                .mapToObj(saddles::get)
                .toList();
    }
}
