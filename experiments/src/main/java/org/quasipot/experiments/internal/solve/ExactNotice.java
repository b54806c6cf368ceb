package org.quasipot.experiments.internal.solve;

import org.quasipot.core.notice.Notice;
import org.quasipot.core.notice.Remedy;

/** What can be amiss with the exact solution that a model gives. */
enum ExactNotice implements Notice.Code {
    EXACT_UNDEFINED("[exact] U has no finite value at any node that was reached", Remedy.NONE),
    EXACT_OFFSET(
            "[exact] U is %s on the attractor, where a quasipotential is 0, and the errors include that offset. Subtract it, unless it belongs to another attractor",
            Remedy.OTHER_START);

    private final String pattern;
    private final Remedy remedy;

    ExactNotice(String pattern, Remedy remedy) {
        this.pattern = pattern;
        this.remedy = remedy;
    }

    @Override
    public String pattern() {
        return pattern;
    }

    @Override
    public Remedy remedy() {
        return remedy;
    }
}
