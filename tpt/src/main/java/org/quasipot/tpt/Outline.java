package org.quasipot.tpt;

import java.util.BitSet;
import org.quasipot.core.geometry.Region;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.tpt.internal.JumpChain;
import org.quasipot.tpt.internal.Reservoir;

/**
 * Where the jumps from free nodes enter a region. A staircase of nodes would make the flux first order in the spacing.
 *
 * <p>So the fitted scheme cuts each such jump at the true outline. The shorter jump has a larger conductance, and the
 * excess stands for paths that touch the region and return to the node they left. These change neither the density nor
 * the net current, so all identities of transition path theory hold exactly. The high-order scheme
 * divides each jump's rate by the share of it that lies outside, which extends the committor linearly into the region.
 */
final class Outline {
    /** Locates the outline to a millionth of a jump, which also bounds the conductance of a node that lies on it. */
    private static final int BISECTIONS = 20;

    private final JumpChain chain;
    private final Region region;
    private final BitSet inside;
    private final Cells cells;
    private final Scheme scheme;

    Outline(JumpProcess process, Region region, BitSet inside) {
        chain = process.chain();
        cells = process.cells();
        scheme = process.scheme();
        this.region = region;
        this.inside = inside;
    }

    /** Returns the region as a state that absorbs paths and feeds none in. */
    Reservoir sink(BitSet free) {
        return reservoir(free, (node, jump) -> 0);
    }

    /** Returns the region as one state, which absorbs paths and feeds them in as the invariant density does. */
    Reservoir reservoir(BitSet free, InvariantDensity density) {
        return reservoir(free, (node, jump) -> source(node, jump, density));
    }

    private Reservoir reservoir(BitSet free, JumpChain.Flow source) {
        Reservoir reservoir = new Reservoir(chain.mesh().size());
        for (int node = free.nextSetBit(0); node >= 0; node = free.nextSetBit(node + 1)) {
            for (int jump = chain.first(node); jump != JumpChain.NONE; jump = chain.next(jump)) {
                if (inside.get(chain.target(jump))) {
                    reservoir.connect(node, exit(node, jump), source.along(node, jump));
                }
            }
        }
        return reservoir;
    }

    /** Returns the conductance into the region along a jump from a free node. */
    double exit(int node, int jump) {
        return chain.conductance(jump) + touches(node, jump);
    }

    /** Returns the flow out of the region against a jump from a free node. */
    double source(int node, int jump, InvariantDensity density) {
        return density.at(chain.target(jump)) * chain.reverse(jump) + density.at(node) * touches(node, jump);
    }

    private double touches(int node, int jump) {
        double inward = chain.conductance(jump);
        if (scheme == Scheme.HIGH_ORDER) {
            return isSweptOut(node) ? -inward : linearExit(node, jump) - inward;
        }
        if (scheme != Scheme.FITTED || inward == 0 || chain.reverse(jump) == 0) {
            return 0;
        }
        double share = shareOutside(node, chain.target(jump));
        double peclet = Math.log(inward) - Math.log(chain.reverse(jump));
        // The fitted conductance of a share s of the jump is proportional to B(-s z) / s.
        double gain = JumpPair.bernoulli(-share * peclet) / (share * JumpPair.bernoulli(-peclet));
        return Double.isFinite(gain) ? inward * Math.max(0, gain - 1) : 0;
    }

    private double linearExit(int node, int jump) {
        return chain.conductance(jump) / shareOutside(node, chain.target(jump));
    }

    /**
     * Tells whether the flow leaves the region so fast that the committor's boundary layer is thinner than a cell. The
     * rates from a node beside the region into it then add up to less than none, and are left out.
     */
    private boolean isSweptOut(int node) {
        double sum = 0;
        boolean beside = false;
        for (int jump = chain.first(node); jump != JumpChain.NONE; jump = chain.next(jump)) {
            int other = chain.target(jump);
            if (inside.get(other)) {
                sum += linearExit(node, jump);
                beside |= Math.abs(cells.columns(node, other)) <= 1 && Math.abs(cells.rows(node, other)) <= 1;
            }
        }
        return beside && sum < 0;
    }

    private double shareOutside(int from, int to) {
        Vec2 start = new Vec2(chain.mesh().column(from), chain.mesh().row(from));
        Vec2 step = new Vec2(cells.columns(from, to), cells.rows(from, to));
        double share = 1;
        for (int k = 1; k <= BISECTIONS; k++) {
            double trial = share - Math.scalb(1.0, -k);
            if (cells.holds(region, start.x() + trial * step.x(), start.y() + trial * step.y())) {
                share = trial;
            }
        }
        return share;
    }
}
