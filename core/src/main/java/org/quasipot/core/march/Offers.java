package org.quasipot.core.march;

/** Joins a march's update to its accept rule: each offer runs the update, and stores the result if the rule takes it. */
public final class Offers {
    private final Front front;
    private final Update.Kernel kernel;
    private final AcceptRule.Judge judge;
    private final Proposal proposal = new Proposal();
    private final Counter nodeUpdates;
    private final Counter edgeUpdates;

    Offers(Front front, Update.Kernel kernel, AcceptRule.Judge judge) {
        this.front = front;
        this.kernel = kernel;
        this.judge = judge;
        this.nodeUpdates = front.counter("one_point_updates");
        this.edgeUpdates = front.counter("triangle_updates");
    }

    /** Offers an open node the one-point update from an accepted one, and tells whether it was taken. */
    public boolean fromNode(int target, int base) {
        nodeUpdates.increment();
        double ceiling = judge.ceiling(target, front.value(target), false);
        return kernel.fromNode(target, base, ceiling, proposal) && submit(target, false);
    }

    /** Offers an open node the triangle update from two accepted ones, and tells whether it was taken. */
    public boolean fromEdge(int target, int base, int partner) {
        edgeUpdates.increment();
        double ceiling = judge.ceiling(target, front.value(target), true);
        return kernel.fromEdge(target, base, partner, ceiling, proposal) && submit(target, true);
    }

    private boolean submit(int target, boolean fromEdge) {
        if (!Double.isFinite(proposal.value()) || !judge.accepts(target, proposal, fromEdge)) {
            return false;
        }
        front.assign(target, proposal, fromEdge);
        return true;
    }
}
