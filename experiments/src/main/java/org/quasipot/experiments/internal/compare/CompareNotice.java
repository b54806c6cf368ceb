package org.quasipot.experiments.internal.compare;

import org.quasipot.core.notice.Notice;
import org.quasipot.core.notice.Remedy;

/** What a comparison can find about its own measurements. */
enum CompareNotice implements Notice.Code {
    ERROR_AT_ROUNDING("the error of %s is as small as rounding, so its fits tell nothing of its order"),
    STALLED_AGAINST_EXACT(
            "the error of %s hardly falls with N (order %s). The meshes may be too coarse for it, or [exact]"
                    + " may not be U from this attractor in all of the region: see --from and --stop"),
    STALLED_AGAINST_REFERENCE(
            "the error of %s hardly falls with N (order %s). The meshes may be too coarse for it, or the"
                    + " reference too coarse: see --reference-n"),
    POINTS_NOT_SCORED("%s points of %s are not scored, as they do not lie %s"),
    OTHER_SCALE("U in %s is typically %s times the reference. If its program has another convention, convert with"
            + " --external-scale (2 for QPot, which gives U/2); otherwise check the model, the attractor and the order of"
            + " the columns"),
    SOLVERS_LEFT_OUT("the solvers %s are left out, since they cannot do %s");

    private final String pattern;

    CompareNotice(String pattern) {
        this.pattern = pattern;
    }

    @Override
    public String pattern() {
        return pattern;
    }

    @Override
    public Remedy remedy() {
        return Remedy.NONE;
    }
}
