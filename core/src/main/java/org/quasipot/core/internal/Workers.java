package org.quasipot.core.internal;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.quasipot.core.InvalidInputException;

/**
 * The threads of one computation. Jobs start in the order given. What a job throws reaches the caller unwrapped.
 */
public final class Workers implements AutoCloseable {
    /** More than any machine has cores, and few enough for an operating system to start. */
    private static final int MOST_THREADS = 1024;

    private final ExecutorService pool;

    public Workers(int threads) {
        pool = Executors.newFixedThreadPool(usable(threads));
    }

    /**
     * Returns how many threads to start when a user allows this many.
     *
     * @throws InvalidInputException if that is none
     */
    public static int usable(int threads) {
        if (threads < 1) {
            throw new InvalidInputException("the number of threads must be at least 1, not " + threads);
        }
        return Math.min(threads, MOST_THREADS);
    }

    /** Ends the calling job if its result is no longer wanted. A long job calls this now and then. */
    public static void stopIfAbandoned() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the computation was abandoned");
        }
    }

    /** Starts a job, and returns the means to wait for its result. */
    public <T> Supplier<T> start(Supplier<T> job) {
        Future<T> future = pool.submit(job::get);
        return () -> await(future::get);
    }

    /** Runs a job for each input, and hands each result to the calling thread as soon as it is there. */
    public <I, T> void runAll(List<I> inputs, Function<I, T> job, Consumer<T> receiver) {
        CompletionService<T> finished = new ExecutorCompletionService<>(pool);
        for (I input : inputs) {
            Future<T> unused = finished.submit(() -> job.apply(input));
        }
        for (int k = 0; k < inputs.size(); k++) {
            receiver.accept(await(() -> finished.take().get()));
        }
    }

    /** Abandons the jobs that have not ended and, unless the caller is interrupted, waits for them to stop. */
    @Override
    public void close() {
        pool.shutdownNow();
        try {
            pool.awaitTermination(Long.MAX_VALUE, TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private interface Wait<T> {
        T get() throws InterruptedException, ExecutionException;
    }

    private static <T> T await(Wait<T> wait) {
        try {
            return wait.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the computation was interrupted");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        }
    }
}
