package org.quasipot.experiments.internal.escape;

import java.util.List;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.escape.Escape;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.Problem;
import org.quasipot.core.march.Solution;
import org.quasipot.core.model.Model;
import org.quasipot.core.notice.Notice;
import org.quasipot.solvers.ejm.guided.GuidedMarcher;

/** A model marched from one attractor. */
record EscapeCase(Model model, PhasePortrait portrait, Solution solution) {
    static EscapeCase of(Model model, double x, double y) {
        return of(model, x, y, 129);
    }

    static EscapeCase of(Model model, double x, double y, int nodes) {
        PhasePortrait portrait = PhasePortrait.of(model.sde(), model.domain());
        Problem problem =
                new Problem(model.sde(), Mesh.of(model.domain(), nodes), portrait.attractorFrom(new Vec2(x, y)));
        return new EscapeCase(model, portrait, GuidedMarcher.solver().solve(problem));
    }

    Escape escape() {
        return Escape.of(solution, portrait);
    }

    Escape to(String region) {
        return Escape.to(solution, portrait, model.stateRegion(region));
    }

    static List<Notice.Code> codes(List<Notice> notices) {
        return notices.stream().map(Notice::code).toList();
    }
}
