import org.quasipot.core.march.AcceptRule;
import org.quasipot.core.march.Counter;
import org.quasipot.core.march.Finisher;
import org.quasipot.core.march.Front;
import org.quasipot.core.march.Marcher;
import org.quasipot.core.march.Neighborhood;
import org.quasipot.core.march.Offers;
import org.quasipot.core.march.Proposal;
import org.quasipot.core.march.Seed;
import org.quasipot.core.march.Solver;
import org.quasipot.core.march.Update;
import org.quasipot.experiments.plugin.Plugin;
import org.quasipot.experiments.plugin.Registry;
import org.quasipot.solvers.asr.AcuteNeighborhood;
import org.quasipot.solvers.asr.EndpointUpdate;

/**
 * The source of plugin.jar, which was compiled against release 1.0.0 and must not be compiled again. It implements
 * every interface of the marching loop, and passes the work on to the parts of asr.
 */
public class RelayPlugin implements Plugin {
    @Override
    public void register(Registry registry) {
        registry.neighborhood("relay", knobs -> neighborhood(knobs.number("alpha", AcuteNeighborhood.DEFAULT_ALPHA)));
        registry.update("relay", knobs -> new RelayUpdate());
        registry.acceptRule("relay", knobs -> acceptRule());
        registry.finisher("relay", knobs -> new RelayFinisher());
        registry.solver("relayed", "relay", "relay", "relay", "relay");
        registry.solver("relayed-whole", knobs -> whole());
    }

    private static Solver whole() {
        Seed seed = front -> Seed.local().plant(front);
        Marcher marcher = new Marcher(
                seed,
                neighborhood(AcuteNeighborhood.DEFAULT_ALPHA),
                new RelayUpdate(),
                acceptRule(),
                new RelayFinisher());
        return (problem, progress) -> marcher.solve(problem, progress);
    }

    private static Neighborhood neighborhood(double alpha) {
        return (front, offers) -> new AcuteNeighborhood(alpha).start(front, offers);
    }

    private static AcceptRule acceptRule() {
        return front -> (target, proposal, fromEdge) -> proposal.value() < front.value(target);
    }

    static final class RelayUpdate implements Update {
        @Override
        public Kernel start(Front front) {
            Kernel kernel = new EndpointUpdate().start(front);
            return new Kernel() {
                @Override
                public boolean fromNode(int target, int base, double ceiling, Proposal out) {
                    return kernel.fromNode(target, base, ceiling, out);
                }

                @Override
                public boolean fromEdge(int target, int base, int partner, double ceiling, Proposal out) {
                    return kernel.fromEdge(target, base, partner, ceiling, out);
                }
            };
        }
    }

    static final class RelayFinisher implements Finisher {
        @Override
        public Step start(Front front, Offers offers) {
            Counter finished = front.counter("relayed_nodes");
            return new Step() {
                @Override
                public boolean finish(int node) {
                    finished.increment();
                    return true;
                }

                @Override
                public void conclude() {
                    front.warn("the plugin has a doubt");
                }
            };
        }
    }
}
