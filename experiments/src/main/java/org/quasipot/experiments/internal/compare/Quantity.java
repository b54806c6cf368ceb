package org.quasipot.experiments.internal.compare;

import java.util.Locale;
import org.quasipot.core.march.ErrorNorms;

/** The four measures of error. */
enum Quantity {
    SUP_U("Sup error of U"),
    RMS_U("RMS error of U"),
    SUP_GRAD("Sup error of grad U"),
    RMS_GRAD("RMS error of grad U");

    private final String title;

    Quantity(String title) {
        this.title = title;
    }

    String title() {
        return title;
    }

    /** Returns the name in summaries and columns. */
    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    String fileName() {
        return key().replace('_', '-');
    }

    double of(ErrorNorms norms) {
        return switch (this) {
            case SUP_U -> norms.supU();
            case RMS_U -> norms.rmsU();
            case SUP_GRAD -> norms.supGrad();
            case RMS_GRAD -> norms.rmsGrad();
        };
    }
}
