package org.quasipot.experiments.internal.output;

import org.quasipot.core.notice.Notice;
import org.quasipot.core.notice.Remedy;

/** A notice in the command line's terms: the library's advice, with the options that carry it out. */
public final class Advice {
    private Advice() {}

    public static String message(Notice notice) {
        return notice.message(Advice::withOptions);
    }

    private static String withOptions(Remedy remedy) {
        return switch (remedy) {
            case FINER_MESH -> "Use more nodes (--n) or a smaller domain (--domain)";
            case WIDER_DOMAIN, NARROWER_DOMAIN -> remedy.advice() + " (--domain)";
            case OTHER_START -> remedy.advice() + " (--from)";
            case OTHER_REGIONS -> remedy.advice() + " (--a, --b)";
            case TARGET_REGION -> remedy.advice() + " (escape --to, tpt --b)";
            case LARGER_EPS, SMALLER_EPS -> remedy.advice() + " (--eps)";
            case OTHER_SCHEME -> remedy.advice() + " (--scheme)";
            case DEFAULT_SOLVER -> remedy.advice() + " (--solver guided)";
            case USE_TPT -> remedy.advice() + " (escape --tpt)";
            case SIMULATE -> remedy.advice() + " (the simulate command)";
            case MORE_SAMPLES, SHORTER_STEP, DECLARE_WALL, DECLARE_PERIODIC, NONE -> remedy.advice();
        };
    }

    /** Returns a message as a sentence of its own. */
    public static String sentence(Notice notice) {
        String message = message(notice);
        boolean startsWithName = message.matches("(?s)(eps|\\w[^a-z]).*");
        return (startsWithName ? message : Character.toUpperCase(message.charAt(0)) + message.substring(1)) + ".";
    }
}
