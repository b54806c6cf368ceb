package org.quasipot.tpt;

import java.util.BitSet;
import java.util.Optional;
import org.quasipot.core.sde.Sde;
import org.quasipot.tpt.internal.JumpChain;

/**
 * A model as jumps between the nodes of a mesh.
 *
 * @param scheme where the rates come from; never {@link Scheme#AUTO}
 * @param rateUnit the chain's unit of rate, in the model's units
 * @param leaps whether the drift leaps within some cells, so that results depend erratically on the mesh
 * @param widened the nodes where the noise was too narrow for the longest jump allowed, and was widened
 * @param upwinded the nodes where a central rate was negative, and fitted rates took the pair's place
 * @param steepestPeclet the largest Peclet number that the central scheme met. Its rates are negative beyond 2
 * @param fringe present for the high-order scheme
 */
record JumpProcess(
        Cells cells,
        JumpChain chain,
        double eps,
        Scheme scheme,
        double rateUnit,
        boolean leaps,
        BitSet widened,
        BitSet upwinded,
        double steepestPeclet,
        Optional<Fringe> fringe) {
    static JumpProcess of(Sde sde, Cells cells, double eps, Scheme scheme) {
        FittedRates fitted = new FittedRates(sde, cells, eps, scheme);
        return scheme == Scheme.HIGH_ORDER ? new HighOrderRates(sde, eps, fitted).process() : fitted.process();
    }
}
