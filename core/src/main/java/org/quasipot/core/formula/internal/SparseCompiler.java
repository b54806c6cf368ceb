package org.quasipot.core.formula.internal;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.quasipot.core.sde.SparseMap;
import org.quasipot.core.sde.Sparsity;
import org.quasipot.core.sde.Sparsity.First;
import org.quasipot.core.sde.Sparsity.Second;

/**
 * Turns nodes of any number of variables into a {@link SparseMap}. Only the derivatives that are not zero are made, so a
 * chain of n units costs O(n).
 */
public final class SparseCompiler {
    /** A longer computation is interpreted: a class holds 65,535 constants, among which a double counts as two and each index beyond 32,767 as one. */
    private static final int MOST_SLOTS = 60_000;

    private SparseCompiler() {}

    /** Returns the map with these components. It keeps no reference to the graph. */
    public static SparseMap compile(Graph graph, List<Node> components) {
        int n = graph.dimension();
        if (components.stream().allMatch(Node::isConstant)) {
            return SparseMap.constant(
                    n, components.stream().mapToDouble(Node::value).toArray());
        }
        if (n == 2) {
            return SparseMap.of(MapCompiler.compile(graph, components));
        }
        List<Node> slopes = new ArrayList<>();
        List<First> first = new ArrayList<>();
        List<Node> curvatures = new ArrayList<>();
        List<Second> second = new ArrayList<>();
        for (int j = 0; j < n; j++) {
            Derivative along = new Derivative(graph, j);
            List<Node> ofComponents = along.of(components);
            for (int c = 0; c < components.size(); c++) {
                if (!ofComponents.get(c).is(0)) {
                    slopes.add(ofComponents.get(c));
                    first.add(new First(c, j));
                }
            }
            List<Node> ofSlopes = along.of(slopes);
            for (int k = 0; k < slopes.size(); k++) {
                if (!ofSlopes.get(k).is(0)) {
                    curvatures.add(ofSlopes.get(k));
                    second.add(new Second(first.get(k).component(), first.get(k).variable(), j));
                }
            }
        }
        List<Node> outputs = new ArrayList<>(components);
        Kernel values = kernel(outputs);
        outputs.addAll(slopes);
        Kernel firstOrder = kernel(outputs);
        outputs.addAll(curvatures);
        return new Compiled(new Sparsity(n, components.size(), first, second), values, firstOrder, kernel(outputs));
    }

    static Kernel kernel(List<Node> outputs) {
        List<Node> nodes = Node.reachableFrom(outputs);
        long slots = 2 * nodes.stream().filter(Node::isConstant).count()
                + Math.max(0, Math.max(outputs.size(), nodes.size()) - Short.MAX_VALUE);
        return slots > MOST_SLOTS ? new Tape(outputs) : Classes.instantiate(classFile(outputs), Kernel.class);
    }

    static byte[] classFile(List<Node> outputs) {
        ClassWriter type = Classes.start(Kernel.class);
        MethodWriter.write(type, MethodWriter.Point.ARRAY, "write", outputs);
        return Classes.finish(type);
    }

    private record Compiled(Sparsity sparsity, Kernel zeroth, Kernel first, Kernel second) implements SparseMap {
        @Override
        public void values(double[] x, double[] out) {
            zeroth.write(x, out);
        }

        @Override
        public void firstOrder(double[] x, double[] out) {
            first.write(x, out);
        }

        @Override
        public void secondOrder(double[] x, double[] out) {
            second.write(x, out);
        }
    }
}
