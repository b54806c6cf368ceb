package org.quasipot.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.quasipot.core.InvalidInputException;

class WorkersTest {
    @Test
    void handsOverEachResultAsSoonAsItIsThere() {
        Semaphore received = new Semaphore(0);
        List<Integer> results = new ArrayList<>();
        Function<Integer, Integer> afterSoManyResults = count -> {
            received.acquireUninterruptibly(count);
            return count;
        };
        try (Workers workers = new Workers(2)) {
            workers.runAll(List.of(1, 0), afterSoManyResults, result -> {
                results.add(result);
                received.release();
            });
        }
        assertThat(results).containsExactly(0, 1);
    }

    @Test
    void aFailureArrivesAsThrownAndEndsTheOtherJobs() {
        RuntimeException failure = new IllegalStateException();
        Semaphore running = new Semaphore(0);
        AtomicBoolean ended = new AtomicBoolean();
        Function<Boolean, Boolean> failingOrEndless = fails -> {
            if (fails) {
                running.acquireUninterruptibly();
                throw failure;
            }
            running.release();
            try {
                while (true) {
                    Workers.stopIfAbandoned();
                }
            } finally {
                ended.set(true);
            }
        };
        try (Workers workers = new Workers(2)) {
            assertThatThrownBy(() -> workers.runAll(List.of(false, true), failingOrEndless, result -> {}))
                    .isSameAs(failure);
        }
        assertThat(ended).isTrue();
    }

    @Test
    void keepsTheNumberOfThreadsWithinWhatAPoolTakes() {
        assertThatThrownBy(() -> new Workers(0)).isInstanceOf(InvalidInputException.class);
        // A fork-join pool refuses more than this.
        assertThat(Workers.usable(Integer.MAX_VALUE)).isLessThanOrEqualTo(Short.MAX_VALUE);
    }
}
