package org.quasipot.experiments.internal.sweep;

import org.quasipot.core.notice.Notice;
import org.quasipot.core.notice.Remedy;

/** What a sweep says of its points, beyond what the library does. */
enum SweepNotice implements Notice.Code {
    /** Takes the refusal. */
    VALUE_REFUSED("this value could not be computed: %s", Remedy.NONE),
    EXCURSION(
            "the flow beyond the exit leads back to the attractor, so crossing it is an excursion and no escape",
            Remedy.NONE),
    /** Takes the words that were saved. */
    SAVED_WITHOUT_CODE("%s", Remedy.NONE),
    OTHER_RELEASE(
            "some points were saved by release %s. To compute all of them with this one, choose another --out",
            Remedy.NONE),
    LARGE_JOB_ARRAY(
            "by default Slurm allows an array %s tasks. If sbatch refuses this one, ask for fewer with --slurm, and"
                    + " each takes more values. 'scontrol show config' gives your cluster's MaxArraySize",
            Remedy.NONE);

    private final String pattern;
    private final Remedy remedy;

    SweepNotice(String pattern, Remedy remedy) {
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
