package org.quasipot.tpt.internal;

import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Supplier;

/** Shares the two sides of a dissection's lines among threads. */
final class Halves {
    /** Parts with fewer nodes stay on one thread. */
    static final int SHARED_NODES = 8192;

    private Halves() {}

    /** Runs a job whose calls of {@link #both}, and whose parallel streams, use at most this many threads. */
    static <T> T onThreads(int threads, Supplier<T> job) {
        ForkJoinPool pool = new ForkJoinPool(threads);
        try {
            return pool.invoke(ForkJoinTask.adapt(job::get));
        } finally {
            pool.shutdown();
        }
    }

    /** Runs two jobs, side by side if a thread is idle. */
    static <T> List<T> both(Supplier<T> first, Supplier<T> second) {
        ForkJoinTask<T> other = ForkJoinTask.adapt(second::get).fork();
        return List.of(first.get(), other.join());
    }
}
