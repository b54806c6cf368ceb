package org.quasipot.core.formula.internal;

import java.util.List;
import org.quasipot.core.sde.SmoothMap;

/** Compiles formulas of x and y, with the parameters beta = 3 and n = 3. */
final class Formulas {
    private Formulas() {}

    static Scope scope() {
        return new Scope(List.of("x", "y"), List.of(named("beta", "3"), named("n", "6/2"), named("μ", "5")));
    }

    static Definition named(String name, String text, String... arguments) {
        return new Definition(name, List.of(arguments), of(text));
    }

    static Formula of(String text) {
        return Formula.labelled("f", text);
    }

    static SmoothMap compile(String text) {
        Scope scope = scope();
        return MapCompiler.compile(scope.graph(), List.of(scope.parse(of(text))));
    }

    static SmoothMap interpret(String text) {
        List<Node> root = List.of(scope().parse(of(text)));
        return new InterpretedMap(Node.reachableFrom(root), root);
    }

    static double[] jet(SmoothMap map, double x, double y) {
        double[] out = new double[6 * map.components()];
        map.secondOrder(x, y, out);
        return out;
    }
}
