package org.quasipot.solvers.ejm;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.quasipot.core.march.AcceptRule;
import org.quasipot.core.march.Front;
import org.quasipot.core.march.Proposal;

class ShortestTriangleRuleTest {
    private static final int NODE = 0;

    private final Front front = new Front(Solved.rotational(1).on(5, 5));
    private final AcceptRule.Judge judge = new ShortestTriangleRule().start(front);

    @Test
    void aShorterTriangleWinsEvenIfItIsHigher() {
        assertThat(takesTriangle(5, 3)).isTrue();
        assertThat(takesTriangle(4, 6)).isFalse();
        assertThat(takesTriangle(7, 2)).isTrue();
    }

    @Test
    void aTriangleMustBeatEvenTheOnePointUpdatesThatWereNotTaken() {
        assertThat(takesTriangle(5, 3)).isTrue();
        assertThat(takesOnePoint(6)).isFalse();

        assertThat(judge.ceiling(NODE, front.value(NODE), true)).isEqualTo(6);
        assertThat(takesTriangle(7, 2)).isFalse();
        assertThat(takesTriangle(5.5, 2)).isTrue();
    }

    @Test
    void aLowerOnePointUpdateClearsTheLengthToBeat() {
        assertThat(takesTriangle(5, 1)).isTrue();
        assertThat(takesOnePoint(4)).isTrue();
        assertThat(takesTriangle(3, 9)).isTrue();
    }

    private boolean takesTriangle(double value, double length) {
        return takes(value, length, true);
    }

    private boolean takesOnePoint(double value) {
        return takes(value, 1, false);
    }

    private boolean takes(double value, double length, boolean fromEdge) {
        Proposal proposal = new Proposal();
        proposal.set(value, 0, 0, length);
        boolean taken = judge.accepts(NODE, proposal, fromEdge);
        if (taken) {
            front.assign(NODE, proposal, fromEdge);
        }
        return taken;
    }
}
