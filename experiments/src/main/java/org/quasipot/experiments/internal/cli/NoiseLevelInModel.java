package org.quasipot.experiments.internal.cli;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.model.Model;
import org.quasipot.core.sde.internal.Samples;

/** Notices a model that has the noise level in its sigma, where {@code --eps} would apply it a second time. */
final class NoiseLevelInModel {
    private static final Set<String> NAMES = Set.of("eps", "epsilon", "ε", "ϵ");
    private static final int SAMPLES = 20;

    private NoiseLevelInModel() {}

    static List<String> warnings(Model model) {
        return model.parameters().keySet().stream()
                .filter(name -> NAMES.contains(name.toLowerCase(Locale.ROOT)) && scalesOnlyTheNoise(model, name))
                .map(name -> "the noise has a parameter '" + name + "', which is not the noise level eps: sqrt(eps)"
                        + " multiplies all of sigma. Take '" + name
                        + "' out of [noise], or read the results at eps = 1")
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
        for (Vec2 point : Samples.over(model.domain(), SAMPLES)) {
            if (!model.sde().driftAt(point).equals(halved.sde().driftAt(point))) {
                return false;
            }
            Mat2 covariance = model.sde().covarianceAt(point);
            scales |= !covariance.equals(halved.sde().covarianceAt(point));
        }
        return scales;
    }
}
