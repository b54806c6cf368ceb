package org.quasipot.core.march;

import java.util.Optional;
import org.quasipot.core.sde.Feature;

/**
 * A choice for one role in the {@link Marcher}. A part is an immutable description; its {@code start} method makes the
 * worker, with any scratch space, that serves one march on one thread.
 */
public interface Part {
    /** Returns the memory that the worker keeps for each node, so that too large a mesh is refused in time. */
    default int bytesPerNode() {
        return 0;
    }

    /** Tells whether this part is right for models with a feature. By default it is for none, and they are refused. */
    default boolean supports(Feature feature) {
        return false;
    }

    /** Returns the reason, if there is one, why this part cannot work with the others of a marcher. */
    default Optional<String> objectionTo(Marcher marcher) {
        return Optional.empty();
    }
}
