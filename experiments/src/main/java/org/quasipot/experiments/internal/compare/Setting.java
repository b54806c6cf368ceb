package org.quasipot.experiments.internal.compare;

import java.io.Serializable;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.march.Problem;
import org.quasipot.core.model.Model;
import org.quasipot.experiments.internal.cli.MeshSize;
import org.quasipot.experiments.internal.cli.Stop;

/** The problem of a comparison, apart from the mesh. */
record Setting(Model model, PhasePortrait portrait, Attractor attractor, Stop stop) {
    Problem on(MeshSize size) {
        return new Problem(model.sde(), size.on(model.domain()), attractor, stop.rule(portrait));
    }

    Portable portable() {
        return new Portable(model.toToml(), portrait.attractors().indexOf(attractor), stop.toString());
    }

    /** A setting for another JVM, which finds the same attractors in the same order. */
    record Portable(String toml, int attractor, String stop) implements Serializable {
        Setting restore() {
            Model model = Model.parse(toml, "model");
            PhasePortrait portrait = PhasePortrait.of(model.sde(), model.domain());
            return new Setting(model, portrait, portrait.attractors().get(attractor), Stop.parse(stop));
        }
    }
}
