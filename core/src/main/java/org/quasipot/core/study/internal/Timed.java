package org.quasipot.core.study.internal;

import java.util.function.Supplier;

/** A result with the time that it took. */
public record Timed<T>(T result, double seconds) {
    public static <T> Timed<T> of(Supplier<T> work) {
        long start = System.nanoTime();
        T result = work.get();
        return new Timed<>(result, (System.nanoTime() - start) / 1e9);
    }
}
