package org.quasipot.core.march;

/**
 * A choice for one role in the {@link Marcher}. A part is an immutable description; its {@code start} method makes the
 * worker, with any scratch space, that serves one march on one thread.
 */
public interface Part {
    /** Returns the memory that the worker keeps for each node, so that too large a mesh is refused in time. */
    default int bytesPerNode() {
        return 0;
    }
}
