package org.quasipot.core.model;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.formula.internal.Conditions;
import org.quasipot.core.formula.internal.Formula;
import org.quasipot.core.formula.internal.Node;
import org.quasipot.core.formula.internal.Scope;
import org.quasipot.core.geometry.Inequality;
import org.quasipot.core.geometry.StateRegion;
import org.quasipot.core.geometry.StateSpace;

/** The states that satisfy a condition in a model's names. */
final class FormulaRegion implements StateRegion {
    private final Scope scope;
    private final Formula source;
    private final StateSpace space;
    private final Node condition;
    private final Predicate<double[]> test;
    private @Nullable List<List<Inequality>> pieces;

    /** Takes over the scope, which nothing else may use from then on. */
    FormulaRegion(Scope scope, Formula source, StateSpace space) {
        this.scope = scope;
        this.source = source;
        this.space = space;
        this.condition = scope.parseCondition(source, "a region");
        this.test = Conditions.predicate(condition);
    }

    @Override
    public boolean contains(double[] x) {
        if (!space.hasPeriodicAxes()) {
            return test.test(x);
        }
        double[] wrapped = x.clone();
        space.wrap(wrapped);
        return test.test(wrapped);
    }

    /** Most regions are only tested, so their outlines are differentiated and compiled on demand. */
    @Override
    public synchronized List<List<Inequality>> pieces() {
        if (pieces == null) {
            pieces = Conditions.pieces(scope.graph(), condition, source);
        }
        return pieces;
    }
}
