package org.quasipot.solvers.ejm.guided;

import java.util.Optional;
import org.quasipot.core.march.Finisher;
import org.quasipot.core.march.Front;
import org.quasipot.core.march.Marcher;
import org.quasipot.core.march.Offers;
import org.quasipot.core.sde.Feature;

/**
 * Replaces a node's predicted value by the cost of an actual path. The solution counts the nodes finished each way:
 * {@code finished_by_shot} (third order), {@code finished_by_variational_update} (second order) and {@code
 * finished_by_fallback} (first order).
 */
public final class GuidedShot implements Finisher {
    @Override
    public Step start(Front front, Offers offers) {
        return new NodeFinisher(front);
    }

    @Override
    public Optional<String> objectionTo(Marcher marcher) {
        return marcher.update().needsTriangles()
                ? Optional.of("the shot starts from the predictions of the characteristic update")
                : Optional.empty();
    }

    @Override
    public boolean supports(Feature feature) {
        return true;
    }
}
