package org.quasipot.core.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs paths and adds up where they were. Time is counted in <em>ticks</em>, the shortest step there is: sums of
 * integers do not depend on the order in which threads finish.
 */
final class Ensemble {
    private static final int SAMPLES = 20_000;
    private static final long STEPS_PER_REPORT = 1 << 18;

    private final List<Bins> bins;
    private final double tick;
    private final long stepsPerPath;
    private final boolean timed;
    private final long lastTick;
    private final long ticksPerSample;
    private final Occupation occupation;
    private final List<SamplePaths.Sample> series = new ArrayList<>();
    private final AtomicLong steps = new AtomicLong();
    private final AtomicLong refusals = new AtomicLong();
    private final AtomicLong overshoots = new AtomicLong();
    private final AtomicLong absorbed = new AtomicLong();
    private final AtomicLong absorbedWaiting = new AtomicLong();

    Ensemble(List<Bins> bins, Stepping stepping, Sampling sampling) {
        this.bins = bins;
        tick = stepping.step() / Stepping.TICKS_PER_STEP;
        stepsPerPath = sampling.steps() / sampling.paths();
        timed = sampling.duration().isPresent();
        double wanted = Math.ceil(sampling.duration().orElse(Double.POSITIVE_INFINITY) / tick);
        lastTick = Math.min((long) wanted, Long.MAX_VALUE / 2 / sampling.paths());
        long expected = Math.min(lastTick, stepsPerPath * Stepping.TICKS_PER_STEP);
        ticksPerSample = Math.max(Stepping.TICKS_PER_STEP, (expected + SAMPLES - 1) / SAMPLES);
        occupation = new Occupation(bins);
    }

    /** One thread's share of the paths. */
    final class Worker {
        private final Occupation visits = new Occupation(bins);
        private final LongConsumer stepsDone;

        Worker(LongConsumer stepsDone) {
            this.stepsDone = stepsDone;
        }

        /** Runs one path to its end. Only one path of the ensemble may be recorded. */
        void run(Walker walker, @Nullable Stopwatch watch, boolean recorded) {
            long now = 0;
            long nextSample = recorded ? 0 : Long.MAX_VALUE;
            long count = 0;
            // Kept here, since the stopwatches of different threads may share a cache line.
            long waited = 0;
            while (count < stepsPerPath && now < lastTick) {
                if (now >= nextSample) {
                    record(now, walker, watch);
                    nextSample = series.size() < SAMPLES ? (now / ticksPerSample + 1) * ticksPerSample : Long.MAX_VALUE;
                }
                long length = advance(walker, watch, lastTick - now);
                if (length == 0) {
                    now += absorb(watch, lastTick - now);
                    break;
                }
                now += length;
                waited += watch != null && watch.isWaiting() ? length : 0;
                if (++count % STEPS_PER_REPORT == 0) {
                    stepsDone.accept(STEPS_PER_REPORT);
                }
            }
            if (recorded) {
                record(now, walker, watch);
            }
            if (watch != null) {
                watch.addWaiting(waited);
            }
            stepsDone.accept(stepsPerPath - count + count % STEPS_PER_REPORT);
            steps.addAndGet(count);
            refusals.addAndGet(walker.refusals());
            overshoots.addAndGet(walker.overshoots());
        }

        private long advance(Walker walker, @Nullable Stopwatch watch, long ticksLeft) {
            double clearance = watch == null ? Double.POSITIVE_INFINITY : watch.observe(walker);
            visits.locate(walker.state());
            long length = Math.min(ticksLeft, walker.advance(clearance));
            visits.add(length);

            return length;
        }

        /** A path that can never move again stays there until the time that was asked for, or else ends at once. */
        private long absorb(@Nullable Stopwatch watch, long ticksLeft) {
            absorbed.incrementAndGet();
            absorbedWaiting.addAndGet(watch != null && watch.isWaiting() ? 1 : 0);
            visits.add(timed ? ticksLeft : 0);
            return timed ? ticksLeft : 0;
        }

        /** Adds this thread's visits to the ensemble's. Only one thread may call this. */
        void finish() {
            occupation.add(visits);
        }
    }

    private void record(long now, Walker walker, @Nullable Stopwatch watch) {
        List<Double> state =
                IntStream.range(0, bins.size()).mapToObj(walker::unwrapped).toList();
        series.add(new SamplePaths.Sample(time(now), state, watch == null ? 0 : watch.passages()));
    }

    double time(long count) {
        return (double) count * tick;
    }

    double simulatedTime() {
        return time(occupation.ticks());
    }

    long steps() {
        return steps.get();
    }

    long refusals() {
        return refusals.get();
    }

    long overshoots() {
        return overshoots.get();
    }

    /** Returns the number of paths that reached a state from which they could not move. */
    long absorbed() {
        return absorbed.get();
    }

    /** Returns the number of those that did so on their way from A to B. */
    long absorbedWaiting() {
        return absorbedWaiting.get();
    }

    List<SamplePaths.Sample> series() {
        return series;
    }

    Occupation occupation() {
        return occupation;
    }
}
