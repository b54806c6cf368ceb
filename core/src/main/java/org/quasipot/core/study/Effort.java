package org.quasipot.core.study;

import java.util.function.Function;
import org.quasipot.core.Progress;
import org.quasipot.core.internal.Workers;

/**
 * What a study may spend. No result depends on the number of threads.
 *
 * @param checks whether to do the extra work that estimates errors
 * @param progress hears of each stage of the work, by its name
 */
public record Effort(int threads, boolean checks, Function<String, Progress> progress) {
    public Effort {
        threads = Workers.usable(threads);
    }

    /** Returns the effort that a command makes by default: all cores, and all checks. */
    public static Effort full() {
        return new Effort(Runtime.getRuntime().availableProcessors(), true, stage -> Progress.NONE);
    }

    public Effort withoutChecks() {
        return new Effort(threads, false, progress);
    }

    public Effort onThreads(int count) {
        return new Effort(count, checks, progress);
    }
}
