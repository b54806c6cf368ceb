package org.quasipot.core.simulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.Progress;
import org.quasipot.core.dynamics.Cycle;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.StateRegion;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.internal.HeapLimit;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.internal.Workers;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.regions.LatticeNotice;
import org.quasipot.core.regions.Transitions;
import org.quasipot.core.regions.WindingShare;
import org.quasipot.core.sde.Sde;
import org.quasipot.core.sde.StochasticSystem;
import org.quasipot.core.sde.internal.CountLattice;
import org.quasipot.core.sde.internal.NoiseLevel;
import org.quasipot.core.sde.internal.Samples;

/**
 * Simulates a system of any number of variables: a diffusion by the stochastic Heun method, with reflecting edges and
 * walls, and a reaction network by Gillespie's method. Each path has its own stream of random numbers, so the result is
 * the same for any number of threads.
 */
public final class SystemSimulator {
    /** With fewer transitions than this the confidence interval spans more than a factor of 2. */
    private static final int FEW_TRANSITIONS = 35;

    /** Paths are restarted if they spend less than this share of their time waiting to reach B, and return seldom. */
    private static final double IDLE_SHARE = 0.2;

    private static final int FEW_RETURNS = 4;

    private final StochasticSystem system;
    private final List<double[]> equilibria;
    private final List<Cycle> cycles;
    private final int nx;
    private final int ny;
    private final Sampling sampling;
    private final int threads;

    /**
     * Prepares simulations.
     *
     * @param equilibria the attractors and saddles, from which a diffusion's time step is chosen
     * @param nodes the density's nodes along each axis
     */
    public SystemSimulator(
            StochasticSystem system, List<double[]> equilibria, int nodes, Sampling sampling, int threads) {
        this(system, equilibria, List.of(), nodes, nodes, sampling, threads);
    }

    /**
     * Prepares simulations in the plane, where the time step also follows the cycles.
     *
     * @param mesh the cells of the density, over the portrait's domain
     */
    public SystemSimulator(Sde sde, PhasePortrait portrait, Mesh mesh, Sampling sampling, int threads) {
        this(
                planar(sde, portrait, mesh),
                portrait.equilibria().stream()
                        .filter(each -> each.isStable() || each.isSaddle())
                        .map(each -> each.at().toArray())
                        .toList(),
                portrait.attractors().stream()
                        .filter(Cycle.class::isInstance)
                        .map(Cycle.class::cast)
                        .toList(),
                mesh.nx(),
                mesh.ny(),
                sampling,
                threads);
    }

    private SystemSimulator(
            StochasticSystem system,
            List<double[]> equilibria,
            List<Cycle> cycles,
            int nx,
            int ny,
            Sampling sampling,
            int threads) {
        if (Math.min(nx, ny) < 3) {
            throw new InvalidInputException(
                    "a density needs at least 3 nodes along each axis, not " + Math.min(nx, ny));
        }
        if (system.reactions().isPresent() && sampling.timeStep().isPresent()) {
            throw new InvalidInputException("reactions are simulated one by one, so they take no time step");
        }
        this.system = system;
        this.equilibria = equilibria.stream().map(double[]::clone).toList();
        this.cycles = cycles;
        this.nx = nx;
        this.ny = ny;
        this.sampling = sampling;
        this.threads = Math.min(Workers.usable(threads), sampling.paths());
        HeapLimit.require(
                nx,
                ny,
                (columns, rows) -> Long.BYTES * (this.threads + 3) * columns * (system.dimension() > 1 ? rows : 1));
    }

    private static StochasticSystem planar(Sde sde, PhasePortrait portrait, Mesh mesh) {
        if (!mesh.domain().equals(portrait.domain())) {
            throw new InvalidInputException("the mesh and the phase portrait must cover the same domain");
        }
        Samples.requireSameDrift(sde::driftAt, portrait.sde()::driftAt, portrait.domain());
        return sde.system(mesh.domain());
    }

    /** Returns a time series and densities. */
    public SamplePaths run(double eps, double[] start, Progress progress) {
        Experiment experiment = new Experiment(eps, start, progress);
        return experiment.result(experiment.runPaths(List.of()), Optional.empty(), List.of());
    }

    /**
     * Also times some transitions. If the paths stay in B, a second set is run whose paths go back to their start on
     * reaching it, which doubles the cost.
     *
     * @throws InvalidInputException if a region is found to be empty, or they overlap or touch
     */
    public SamplePaths run(double eps, double[] start, Transitions transitions, Progress progress) {
        Experiment experiment = new Experiment(eps, start, progress);
        transitions.requirePossibleIn(system.space());
        Target from = experiment.target(transitions.a(), "A");
        Optional<Target> to = transitions.b().map(b -> experiment.target(b, "B"));
        to.ifPresent(from::requireApartFrom);
        Function<Boolean, List<Stopwatch>> newWatches = restarts -> Stream.generate(() -> new Stopwatch(
                        system.space(),
                        from,
                        to.orElse(null),
                        transitions.slipsFrom().orElse(List.of()),
                        restarts))
                .limit(sampling.paths())
                .toList();
        List<Stopwatch> watches = newWatches.apply(false);
        Ensemble free = experiment.runPaths(watches);
        Ensemble timed = free;
        if (returnSeldom(free, estimate(free, watches))) {
            watches = newWatches.apply(true);
            timed = experiment.runPaths(watches);
            experiment.notices.add(SimulationNotice.PATHS_RESTARTED.note());
        }
        TransitionTime time = estimate(timed, watches);
        if (timed.absorbedWaiting() > 0) {
            experiment.notices.add(SimulationNotice.ABSORBED_ON_THE_WAY.warning(timed.absorbedWaiting()));
        }
        if (time.transitions() < FEW_TRANSITIONS) {
            experiment.notices.add(
                    time.low() == 0
                            ? SimulationNotice.NEVER_IN_A.warning()
                            : SimulationNotice.FEW_TRANSITIONS.warning(time.transitions()));
        }
        Map<List<Integer>, Double> windings = new HashMap<>();
        watches.forEach(
                watch -> watch.windings().forEach((winding, count) -> windings.merge(winding, count, Double::sum)));
        return experiment.result(free, Optional.of(time), WindingShare.of(windings));
    }

    private boolean returnSeldom(Ensemble ensemble, TransitionTime time) {
        double waiting = time.mean().orElse(Double.POSITIVE_INFINITY) * (double) time.transitions();
        return ensemble.absorbed() > ensemble.absorbedWaiting()
                || (waiting < IDLE_SHARE * ensemble.simulatedTime()
                        && time.transitions() < (long) FEW_RETURNS * sampling.paths());
    }

    private static TransitionTime estimate(Ensemble ensemble, List<Stopwatch> watches) {
        return TransitionTime.of(
                watches.stream().mapToLong(Stopwatch::passages).toArray(),
                watches.stream()
                        .mapToDouble(watch -> ensemble.time(watch.waitingTicks()))
                        .toArray());
    }

    /** One noise level and start. */
    private final class Experiment {
        private final double eps;
        private final double[] start;
        private final Progress progress;
        private final Stepping stepping;
        private final List<Bins> bins;
        private final SplittableRandom seeds = new SplittableRandom(sampling.seed());
        private final List<Notice> notices = new ArrayList<>();
        private long steps;

        Experiment(double eps, double[] start, Progress progress) {
            NoiseLevel.require(eps);
            StateSpace space = system.space();
            if (start.length != space.dimension()) {
                throw new InvalidInputException("the starting point needs one number for each of the "
                        + space.dimension() + " variables, not " + start.length);
            }
            if (!space.contains(start)) {
                throw new InvalidInputException("the starting point " + Numbers.point(start) + " lies "
                        + (space.allows(start) ? "outside the domain" : "behind a wall"));
            }
            this.eps = eps;
            this.start = start.clone();
            this.progress = progress;
            IntStream axes = IntStream.range(0, start.length);
            if (system.reactions().isPresent()) {
                CountLattice lattice = new CountLattice(space, eps);
                stepping = new Gillespie(system, lattice, eps, start);
                bins = axes.mapToObj(axis -> Bins.over(lattice, axis, axis == 1 ? ny : nx))
                        .toList();
            } else {
                stepping = new TimeSteps(system, equilibria, cycles, eps, start, sampling.timeStep());
                bins = axes.mapToObj(axis -> Bins.over(space, axis, axis == 1 ? ny : nx))
                        .toList();
            }
            if (!stepping.walker(seeds).startAt(start)) {
                throw new InvalidInputException("at the starting point " + Numbers.point(start) + " the drift is not"
                        + " finite or the noise has no valid covariance. Start elsewhere");
            }
        }

        Target target(StateRegion region, String name) {
            Optional<Predicate<double[]>> counts = system.reactions()
                    .flatMap(jumps -> new CountLattice(system.space(), eps).roundedOut(region::contains));
            counts.ifPresent(near -> notices.add(LatticeNotice.REGION_ROUNDED_OUT.note(eps, name)));
            return new Target(system, counts.orElse(region::contains), region.pieces(), name);
        }

        /** Runs every path, each with its own stopwatch if there are any. */
        Ensemble runPaths(List<Stopwatch> watches) {
            Ensemble ensemble = new Ensemble(bins, stepping, sampling);
            long[] streams = seeds.longs(sampling.paths()).toArray();
            AtomicLong done = new AtomicLong();
            LongConsumer report = count -> {
                Workers.stopIfAbandoned();
                progress.report((double) done.addAndGet(count) / (double) sampling.steps());
            };
            Function<Integer, Ensemble.Worker> share = thread -> {
                Ensemble.Worker worker = ensemble.new Worker(report);
                for (int path = thread; path < streams.length; path += threads) {
                    Walker walker = stepping.walker(new SplittableRandom(streams[path]).split());
                    walker.startAt(start);
                    worker.run(walker, watches.isEmpty() ? null : watches.get(path), path == 0);
                }
                return worker;
            };
            try (Workers workers = new Workers(threads)) {
                workers.runAll(IntStream.range(0, threads).boxed().toList(), share, Ensemble.Worker::finish);
            }
            steps += ensemble.steps();
            return ensemble;
        }

        SamplePaths result(Ensemble ensemble, Optional<TransitionTime> time, List<WindingShare> windings) {
            notices.addAll(stepping.notices(ensemble.steps(), ensemble.refusals()));
            if (ensemble.overshoots() > 0) {
                notices.add(SimulationNotice.ofOvershoots(ensemble.overshoots(), ensemble.steps()));
            }
            if (ensemble.absorbed() > 0) {
                notices.add(SimulationNotice.PATHS_ABSORBED.note(ensemble.absorbed()));
            }
            double duration = ensemble.simulatedTime() / sampling.paths();
            if (duration < sampling.duration().orElse(0) - stepping.step()) {
                notices.add(SimulationNotice.BUDGET_SPENT.warning(Numbers.digits(duration, 3)));
            }
            Occupation occupation = ensemble.occupation();
            return new SamplePaths(
                    stepping.step(),
                    ensemble.simulatedTime(),
                    steps,
                    ensemble.series(),
                    occupation.marginals(),
                    occupation.density(),
                    time,
                    windings,
                    notices);
        }
    }
}
