package org.quasipot.core.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.quasipot.core.formula.internal.Formula;
import org.quasipot.core.formula.internal.Graph;
import org.quasipot.core.formula.internal.Node;
import org.quasipot.core.formula.internal.Scope;
import org.quasipot.core.formula.internal.SparseCompiler;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.sde.Breaks;
import org.quasipot.core.sde.Covariance;
import org.quasipot.core.sde.StochasticSystem;

/**
 * A drift and a noise.
 *
 * @param drift the formula of each variable that has one, by the variable's name
 * @param potential a function whose gradient is taken from the drift
 * @param noise sigma = I if it is absent
 */
record Diffusion(Map<String, Formula> drift, Optional<Formula> potential, Optional<Noise> noise) implements Law {
    static final String POTENTIAL = "V";

    @Override
    public StochasticSystem system(Scope scope, List<String> variables, StateSpace space) {
        Graph g = scope.graph();
        List<Node> b = new ArrayList<>();
        for (String variable : variables) {
            Formula formula = drift.get(variable);
            b.add(formula == null ? g.constant(0) : scope.parse(formula));
        }
        if (potential.isPresent()) {
            List<Node> gradient = g.gradient(scope.parse(potential.get()));
            for (int i = 0; i < b.size(); i++) {
                b.set(i, g.subtract(b.get(i), gradient.get(i)));
            }
        }
        Covariance covariance = noise.isPresent() ? noise.get().covariance(scope, space) : Noise.identity(g);
        StochasticSystem system =
                StochasticSystem.diffusion(space, variables, SparseCompiler.compile(g, b), covariance);
        noise.ifPresent(given -> given.requireFactor(system));
        Breaks breaks = Switches.of(space, system::driftAt, g, b);
        return breaks.equals(Breaks.NONE) ? system : system.withBreaks(breaks);
    }

    @Override
    public boolean hasJumpingNoise(Scope scope, StochasticSystem system) {
        List<Node> entries = noise.stream()
                .flatMap(given -> given.rows().stream())
                .flatMap(List::stream)
                .map(scope::parse)
                .toList();
        return !Switches.of(system.space(), system::covarianceAt, scope.graph(), entries)
                .jumps()
                .isEmpty();
    }

    @Override
    public void write(ModelWriter out, List<String> variables) {
        potential.ifPresent(formula -> out.section("potential", Map.of(POTENTIAL, formula)));
        out.section("drift", drift);
        noise.ifPresent(given -> given.write(out, variables));
    }
}
