package org.quasipot.experiments.internal.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.model.Model;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.notice.Remedy;

/** Notices a model that has the noise level in its sigma, where {@code --eps} would apply it a second time. */
final class NoiseLevelInModel {
    private static final Set<String> NAMES = Set.of("eps", "epsilon", "ε", "ϵ");
    private static final int SAMPLES = 20;

    private NoiseLevelInModel() {}

    private enum Cause implements Notice.Code {
        NOISE_LEVEL_IN_MODEL;

        @Override
        public String pattern() {
            return "the noise has a parameter '%1$s', which is not the noise level eps: sqrt(eps) multiplies all of"
                    + " sigma. Take '%1$s' out of [noise], or read the results at eps = 1";
        }

        @Override
        public Remedy remedy() {
            return Remedy.NONE;
        }
    }

    static List<Notice> notices(Model model) {
        return model.parameters().keySet().stream()
                .filter(name -> NAMES.contains(name.toLowerCase(Locale.ROOT)) && scalesOnlyTheNoise(model, name))
                .map(Cause.NOISE_LEVEL_IN_MODEL::warning)
                .toList();
    }

    /** A parameter that the drift has too is a ratio of time scales. */
    private static boolean scalesOnlyTheNoise(Model model, String name) {
        Model halved;
        try {
            halved = model.with(name, model.parameters().getOrDefault(name, 0.0) / 2);
        } catch (InvalidInputException unusable) {
            return false;
        }
        boolean scales = false;
        for (double[] x : model.system().space().samples(SAMPLES)) {
            if (!Arrays.equals(model.system().driftAt(x), halved.system().driftAt(x))) {
                return false;
            }
            scales |= !Arrays.equals(
                    model.system().covarianceAt(x), halved.system().covarianceAt(x));
        }
        return scales;
    }
}
