package org.quasipot.core.march;

/** Gives the first accepted nodes their values. */
@FunctionalInterface
public interface Seed extends Part {
    /** Calls {@link Front#plant} for each node of a small set that encloses the attractor. */
    void plant(Front front);

    /** Returns the seed that suits the problem's attractor: a Taylor polynomial at a point, a tube around a cycle. */
    static Seed local() {
        return new LocalSeed();
    }
}
