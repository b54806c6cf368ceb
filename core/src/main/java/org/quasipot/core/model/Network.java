package org.quasipot.core.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.quasipot.core.formula.internal.Formula;
import org.quasipot.core.formula.internal.Node;
import org.quasipot.core.formula.internal.Scope;
import org.quasipot.core.formula.internal.SparseCompiler;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.sde.Reactions;
import org.quasipot.core.sde.StochasticSystem;
import org.quasipot.core.sde.internal.ReactionEquation;

/** Reactions, each with the formula of its whole rate. */
record Network(List<ReactionEquation> equations, List<Formula> rates) implements Law {
    @Override
    public StochasticSystem system(Scope scope, List<String> variables, StateSpace space) {
        List<Node> nodes = new ArrayList<>();
        for (Formula rate : rates) {
            Node node = scope.parse(rate);
            if (node.value() < 0) {
                throw rate.fault(
                        0,
                        "this rate is negative: " + Numbers.brief(node.value())
                                + ". Write a loss as a reaction of its own");
            }
            nodes.add(node);
        }
        return StochasticSystem.network(
                space,
                variables,
                new Reactions(
                        equations.stream().map(ReactionEquation::text).toList(),
                        equations.stream().map(ReactionEquation::change).toList(),
                        SparseCompiler.compile(scope.graph(), nodes)));
    }

    @Override
    public void write(ModelWriter out, List<String> variables) {
        Map<String, Formula> lines = new LinkedHashMap<>();
        for (int r = 0; r < rates.size(); r++) {
            lines.put(equations.get(r).text(), rates.get(r));
        }
        out.section("reactions", lines);
    }

    /** Returns the chemical Langevin equation as formulas, so that the model as run can be saved and read again. */
    Diffusion langevin(List<String> variables) {
        List<int[]> changes = equations.stream().map(ReactionEquation::change).toList();
        Map<String, Formula> drift = new LinkedHashMap<>();
        List<List<Formula>> covariance = new ArrayList<>();
        for (int i = 0; i < variables.size(); i++) {
            int row = i;
            drift.put(variables.get(i), sum(r -> changes.get(r)[row]));
            covariance.add(IntStream.range(0, variables.size())
                    .mapToObj(column -> sum(r -> (long) changes.get(r)[row] * changes.get(r)[column]))
                    .toList());
        }
        return new Diffusion(drift, Optional.empty(), Optional.of(new Noise(Noise.Form.COVARIANCE, covariance)));
    }

    private Formula sum(IntToLongFunction weights) {
        StringBuilder text = new StringBuilder();
        for (int r = 0; r < rates.size(); r++) {
            long weight = weights.applyAsLong(r);
            if (weight != 0) {
                text.append(text.isEmpty() ? (weight < 0 ? "-" : "") : weight < 0 ? " - " : " + ");
                text.append(Math.abs(weight) == 1 ? "" : Math.abs(weight) + "*");
                text.append('(').append(rates.get(r).text()).append(')');
            }
        }
        return Formula.labelled("the Langevin equation", text.isEmpty() ? "0" : text.toString());
    }
}
