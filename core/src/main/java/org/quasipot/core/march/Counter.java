package org.quasipot.core.march;

/** A tally of one kind of work in a march. It is reported by {@link Solution#counts}. */
public final class Counter {
    private long count;

    Counter() {}

    public void increment() {
        count++;
    }

    public void add(long amount) {
        count += amount;
    }

    public long count() {
        return count;
    }
}
