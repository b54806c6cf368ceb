package org.quasipot.core.march;

import org.quasipot.core.sde.Feature;

/** The parts that leave the work to the others, and so suit every model. */
final class Plain {
    private Plain() {}

    record SmallestValue() implements AcceptRule {
        @Override
        public Judge start(Front front) {
            return (target, proposal, fromEdge) -> proposal.value() < front.value(target);
        }

        @Override
        public boolean supports(Feature feature) {
            return true;
        }
    }

    record NoFinisher() implements Finisher {
        @Override
        public Step start(Front front, Offers offers) {
            return node -> true;
        }

        @Override
        public boolean supports(Feature feature) {
            return true;
        }
    }
}
