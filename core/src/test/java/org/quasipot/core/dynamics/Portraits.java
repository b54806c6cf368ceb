package org.quasipot.core.dynamics;

import org.quasipot.core.geometry.Domain;
import org.quasipot.core.model.Model;

/** Phase portraits in one line. */
final class Portraits {
    private Portraits() {}

    static PhasePortrait example(String name) {
        Model model = Model.example(name);
        return PhasePortrait.of(model.sde(), model.domain());
    }

    static PhasePortrait portrait(String dx, String dy, double halfWidth) {
        return portrait(dx, dy, new Domain(-halfWidth, halfWidth, -halfWidth, halfWidth));
    }

    static PhasePortrait portrait(String dx, String dy, Domain domain) {
        return PhasePortrait.of(Model.ofFormulas(dx, dy, domain).sde(), domain);
    }
}
