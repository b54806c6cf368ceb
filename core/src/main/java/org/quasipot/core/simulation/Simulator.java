package org.quasipot.core.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.Progress;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Region;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.internal.HeapLimit;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.internal.Workers;
import org.quasipot.core.sde.Sde;
import org.quasipot.core.sde.internal.NoiseLevel;
import org.quasipot.core.sde.internal.Samples;

/**
 * Simulates the equation by the Euler-Maruyama method in a domain with reflecting edges. Each path has its own stream of
 * random numbers, so the result is the same for any number of threads. Averages have an error of the order of the step.
 */
public final class Simulator {
    /** With fewer transitions than this the confidence interval spans more than a factor of 2. */
    private static final int FEW_TRANSITIONS = 35;

    /** Paths are restarted if they spend less than this share of their time waiting to reach B, and return seldom. */
    private static final double IDLE_SHARE = 0.2;

    private static final int FEW_RETURNS = 4;

    /** A step this many times the advised one has an error of the order of 10%. */
    private static final double LONG_STEP = 10;

    private final Sde sde;
    private final PhasePortrait portrait;
    private final Mesh mesh;
    private final Sampling sampling;
    private final int threads;

    /**
     * Prepares simulations.
     *
     * @param portrait the equation's phase portrait, from which the time step is chosen
     * @param mesh the cells of the density, over the portrait's domain
     */
    public Simulator(Sde sde, PhasePortrait portrait, Mesh mesh, Sampling sampling, int threads) {
        if (!mesh.domain().equals(portrait.domain())) {
            throw new InvalidInputException("the mesh and the phase portrait must cover the same domain");
        }
        Samples.requireSameDrift(sde::driftAt, portrait.sde()::driftAt, portrait.domain());
        this.sde = sde;
        this.portrait = portrait;
        this.mesh = mesh;
        this.sampling = sampling;
        this.threads = Math.min(Workers.usable(threads), sampling.paths());
        HeapLimit.require(mesh.nx(), mesh.ny(), (nx, ny) -> Long.BYTES * (this.threads + 3) * nx * ny);
    }

    /** Returns a time series and a density. */
    public Simulation run(double eps, Vec2 start, Progress progress) {
        Experiment experiment = new Experiment(eps, start, progress);
        return experiment.result(experiment.runPaths(List.of()), Optional.empty());
    }

    /**
     * Also times the transitions from {@code a} to {@code b}. If the paths stay in B, a second set is run whose paths
     * go back to their start on reaching it, which doubles the cost.
     *
     * @throws InvalidInputException if a region is empty, or they overlap or touch
     */
    public Simulation run(double eps, Vec2 start, Region a, Region b, Progress progress) {
        Experiment experiment = new Experiment(eps, start, progress);
        Target from = new Target(a, "A", experiment.steps);
        Target to = new Target(b, "B", experiment.steps);
        from.requireApartFrom(to);
        List<Stopwatch> watches = watches(from, to, false);
        Ensemble free = experiment.runPaths(watches);
        TransitionTime time = estimate(free, watches);
        double waiting = time.mean().orElse(Double.POSITIVE_INFINITY) * (double) time.transitions();
        if (waiting < IDLE_SHARE * free.simulatedTime() && time.transitions() < (long) FEW_RETURNS * sampling.paths()) {
            watches = watches(from, to, true);
            time = estimate(experiment.runPaths(watches), watches);
            experiment.warnings.add("paths seldom return to A, so the density may be far from the invariant one. The"
                    + " transitions were timed on a second set of paths, each put back in A on reaching B");
        }
        if (time.transitions() < FEW_TRANSITIONS) {
            experiment.warnings.add(tooRare(time));
        }
        return experiment.result(free, Optional.of(time));
    }

    private List<Stopwatch> watches(Target from, Target to, boolean restarts) {
        return Stream.generate(() -> new Stopwatch(from, to, restarts))
                .limit(sampling.paths())
                .toList();
    }

    private static TransitionTime estimate(Ensemble ensemble, List<Stopwatch> watches) {
        return TransitionTime.of(
                watches.stream().mapToLong(Stopwatch::passages).toArray(),
                watches.stream()
                        .mapToDouble(watch -> ensemble.time(watch.waitingTicks()))
                        .toArray());
    }

    private static String tooRare(TransitionTime time) {
        if (time.low() == 0) {
            return "no path entered A, so nothing was timed. Start in A, or raise the budget (--steps)";
        }
        return "transitions are too rare for this budget: the paths made " + time.transitions() + ", and the density"
                + " shows only where they have been. Raise eps or the budget (--steps), or use the tpt command, whose"
                + " cost does not depend on how rare they are";
    }

    /** One noise level and start. */
    private final class Experiment {
        private final double eps;
        private final Vec2 start;
        private final Progress progress;
        private final TimeSteps steps;
        private final SplittableRandom seeds = new SplittableRandom(sampling.seed());
        private final List<String> warnings = new ArrayList<>();

        Experiment(double eps, Vec2 start, Progress progress) {
            NoiseLevel.require(eps);
            if (!mesh.domain().contains(start)) {
                throw new InvalidInputException("the starting point " + start + " lies outside the domain");
            }
            if (!new Walker(sde, mesh.domain(), eps, seeds).startAt(start)) {
                throw new InvalidInputException("at the starting point " + start + " the drift is not finite or the"
                        + " noise has no valid covariance. Start elsewhere");
            }
            this.eps = eps;
            this.start = start;
            this.progress = progress;
            steps = new TimeSteps(sde, portrait, eps, start, sampling.timeStep());
            if (!Double.isFinite(steps.step())) {
                throw new InvalidInputException("the drift and the noise are zero, so no time step follows from them");
            }
        }

        /** Runs every path, each with its own stopwatch if there are any. */
        Ensemble runPaths(List<Stopwatch> watches) {
            Ensemble ensemble = new Ensemble(mesh, steps, sampling);
            long[] streams = seeds.longs(sampling.paths()).toArray();
            AtomicLong done = new AtomicLong();
            LongConsumer report = count -> {
                Workers.stopIfAbandoned();
                progress.report((double) done.addAndGet(count) / (double) sampling.steps());
            };
            Function<Integer, Ensemble.Worker> share = thread -> {
                Ensemble.Worker worker = ensemble.new Worker(report);
                for (int path = thread; path < streams.length; path += threads) {
                    worker.run(walker(streams[path]), watches.isEmpty() ? null : watches.get(path), path == 0);
                }
                return worker;
            };
            try (Workers workers = new Workers(threads)) {
                workers.runAll(IntStream.range(0, threads).boxed().toList(), share, Ensemble.Worker::finish);
            }
            return ensemble;
        }

        private Walker walker(long stream) {
            Walker walker = new Walker(sde, mesh.domain(), eps, new SplittableRandom(stream).split());
            walker.startAt(start);
            return walker;
        }

        Simulation result(Ensemble ensemble, Optional<TransitionTime> time) {
            if (steps.step() > LONG_STEP * steps.advised()) {
                warnings.add("the time step is too long for this model, and the results may be far off. Use about "
                        + Numbers.digits(steps.advised(), 2) + " (--dt)");
            }
            if (ensemble.refusals() > 0) {
                warnings.add(ensemble.refusals() + " steps led to where the equation is undefined, and were not taken");
            }
            double duration = ensemble.simulatedTime() / sampling.paths();
            if (duration < sampling.duration().orElse(0) - steps.step()) {
                warnings.add("the budget of steps ended the paths early, at a time of about "
                        + Numbers.digits(duration, 3) + ". Raise it (--steps)");
            }
            return new Simulation(
                    steps.step(), ensemble.simulatedTime(), ensemble.series(), ensemble.density(), time, warnings);
        }
    }
}
