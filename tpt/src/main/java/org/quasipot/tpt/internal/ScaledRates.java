package org.quasipot.tpt.internal;

import java.util.List;

/**
 * The matrix that is eliminated: each state's conductances as shares of its own scale, so that the whole range of a
 * double is open to every row, however stiff the model.
 */
final class ScaledRates {
    private final JumpChain chain;
    private final Dissection order;
    private final List<Reservoir> reservoirs;
    private final double[] scale;

    ScaledRates(JumpChain chain, Dissection order, List<Reservoir> reservoirs) {
        this.chain = chain;
        this.order = order;
        this.reservoirs = reservoirs;
        scale = new double[order.ranks()];
        for (int rank = reservoirs.size(); rank < scale.length; rank++) {
            int node = order.node(rank);
            // Jumps in both directions count, because all of those that leave a node may have underflowed.
            for (int jump = chain.first(node); jump != JumpChain.NONE; jump = chain.next(jump)) {
                scale[rank] += Math.abs(chain.conductance(jump)) + Math.abs(chain.reverse(jump));
            }
            for (int t = 0; t < reservoirs.size(); t++) {
                scale[rank] += Math.abs(reservoirs.get(t).exit(node));
                scale[t] += Math.abs(reservoirs.get(t).source(node));
            }
        }
    }

    int nodes() {
        return chain.mesh().size();
    }

    /** Returns what a rank's row was divided by. For a reservoir that is the whole flow out of it. */
    double scale(int rank) {
        return scale[rank];
    }

    /** Enters every jump whose higher rank belongs to a block. */
    void assemble(Block block, DenseFront front) {
        for (int rank = block.from; rank < block.to; rank++) {
            int node = order.node(rank);
            int place = block.placeOf(rank);
            for (int jump = chain.first(node); jump != JumpChain.NONE; jump = chain.next(jump)) {
                int other = order.rank(chain.target(jump));
                if (other < rank) {
                    int otherPlace = block.placeOf(other);
                    front.add(place, otherPlace, scaled(chain.conductance(jump), rank));
                    front.add(otherPlace, place, scaled(chain.reverse(jump), other));
                }
            }
            for (int t = 0; t < reservoirs.size(); t++) {
                front.add(place, t, scaled(reservoirs.get(t).exit(node), rank));
                front.add(t, place, scaled(reservoirs.get(t).source(node), t));
            }
        }
    }

    private double scaled(double conductance, int rank) {
        return conductance == 0 ? 0 : conductance / scale[rank] * DenseFront.FULL;
    }
}
