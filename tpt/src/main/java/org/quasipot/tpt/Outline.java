package org.quasipot.tpt;

import java.util.BitSet;
import org.quasipot.core.geometry.Region;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.tpt.internal.JumpChain;
import org.quasipot.tpt.internal.Terminal;

/**
 * Where the jumps from free nodes enter a region. A staircase of nodes would make the flux first order in the spacing.
 *
 * <p>So the fitted scheme cuts each such jump at the true outline. The shorter jump has a larger conductance, and the
 * excess stands for paths that touch the region and return to the node they left. These change neither the density nor
 * the net current, so all identities of transition path theory hold exactly.
 */
final class Outline {
    /** Locates the outline to a millionth of a jump, which also bounds the conductance of a node that lies on it. */
    private static final int BISECTIONS = 20;

    private final JumpChain chain;
    private final Region region;
    private final BitSet inside;
    private final Scheme scheme;

    Outline(JumpChain chain, Region region, BitSet inside, Scheme scheme) {
        this.chain = chain;
        this.region = region;
        this.inside = inside;
        this.scheme = scheme;
    }

    /** Returns the region as one state, which absorbs paths and feeds them in as the invariant density does. */
    Terminal terminal(BitSet free, InvariantDensity density) {
        Terminal terminal = new Terminal(chain.mesh().size());
        for (int node = free.nextSetBit(0); node >= 0; node = free.nextSetBit(node + 1)) {
            for (int jump = chain.first(node); jump != JumpChain.NONE; jump = chain.next(jump)) {
                if (inside.get(chain.target(jump))) {
                    terminal.connect(node, exit(node, jump), source(node, jump, density));
                }
            }
        }
        return terminal;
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
        if (scheme == Scheme.CENTRAL || inward == 0 || chain.reverse(jump) == 0) {
            return 0;
        }
        double share = shareOutside(node, chain.target(jump));
        double peclet = Math.log(inward) - Math.log(chain.reverse(jump));
        // The fitted conductance of a share s of the jump is proportional to B(-s z) / s.
        double gain = Generator.bernoulli(-share * peclet) / (share * Generator.bernoulli(-peclet));
        return Double.isFinite(gain) ? inward * Math.max(0, gain - 1) : 0;
    }

    private double shareOutside(int from, int to) {
        Vec2 start = chain.mesh().position(from);
        Vec2 step = chain.mesh().position(to).minus(start);
        double share = 1;
        for (int k = 1; k <= BISECTIONS; k++) {
            double trial = share - Math.scalb(1.0, -k);
            if (region.contains(start.x() + trial * step.x(), start.y() + trial * step.y())) {
                share = trial;
            }
        }
        return share;
    }
}
