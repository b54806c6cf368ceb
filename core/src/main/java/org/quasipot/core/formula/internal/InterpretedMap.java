package org.quasipot.core.formula.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.quasipot.core.sde.SmoothMap;

/**
 * Evaluates planar formulas too large to compile. It carries each value with its derivatives through the operations by the
 * chain rule, so its size stays that of the formulas. Each operation's own derivatives come from compiling that one
 * operation, so the rules of differentiation exist once.
 */
final class InterpretedMap implements SmoothMap {
    /** A register holds f, f_x, f_y, f_xx, f_xy and f_yy. */
    private static final int JET = 6;

    private static final int X = 0;
    private static final int Y = JET;

    /** Sets a register to {@code rule(a, b)}, where {@code a} and {@code b} are registers. */
    private record Step(SmoothMap rule, int a, int b, int result) {}

    private final Step[] steps;
    private final int[] results;

    /** The registers before the first step, with the constants in place. */
    private final double[] initial;

    /** Takes all nodes that the components depend on, operands first. */
    InterpretedMap(List<Node> nodes, List<Node> components) {
        int[] register = new int[nodes.get(nodes.size() - 1).id + 1];
        initial = new double[allocateRegisters(nodes, components, register)];
        initial[X + 1] = 1;
        initial[Y + 2] = 1;
        nodes.stream().filter(Node::isConstant).forEach(node -> initial[register[node.id]] = node.value());
        Map<Op, SmoothMap> rules = new EnumMap<>(Op.class);
        steps = nodes.stream()
                .filter(node -> !node.isLeaf())
                .map(node -> new Step(
                        rules.computeIfAbsent(node.op, op -> rule(op, node.isBinary())),
                        register[node.a.id],
                        register[node.isBinary() ? node.b.id : node.a.id],
                        register[node.id]))
                .toArray(Step[]::new);
        results = components.stream().mapToInt(node -> register[node.id]).toArray();
    }

    /** Gives each node a register, reusing those whose last reader has run, and returns the space they take. */
    private static int allocateRegisters(List<Node> nodes, List<Node> components, int[] register) {
        int[] lastReader = new int[register.length];
        for (Node node : nodes) {
            lastReader[node.a.id] = node.id;
            lastReader[node.b.id] = node.id;
        }
        components.forEach(node -> lastReader[node.id] = -1);
        Deque<Integer> free = new ArrayDeque<>();
        int size = 2 * JET;
        for (Node node : nodes) {
            if (node.op == Op.VARIABLE) {
                register[node.id] = node.index == 0 ? X : Y;
            } else if (node.isConstant() || free.isEmpty()) {
                register[node.id] = size;
                size += JET;
            } else {
                register[node.id] = free.pop();
            }
            for (Node operand : List.of(node.a, node.b)) {
                if (!operand.isLeaf() && lastReader[operand.id] == node.id) {
                    lastReader[operand.id] = -1;
                    free.push(register[operand.id]);
                }
            }
        }
        return size;
    }

    private static SmoothMap rule(Op op, boolean binary) {
        Graph graph = new Graph(2);
        Node a = graph.variable(0);
        return MapCompiler.compile(graph, List.of(binary ? graph.call(op, a, graph.variable(1)) : graph.call(op, a)));
    }

    @Override
    public int components() {
        return results.length;
    }

    @Override
    public void values(double x, double y, double[] out) {
        run(x, y, out, 1);
    }

    @Override
    public void firstOrder(double x, double y, double[] out) {
        run(x, y, out, 3);
    }

    @Override
    public void secondOrder(double x, double y, double[] out) {
        run(x, y, out, JET);
    }

    private void run(double x, double y, double[] out, int blocks) {
        double[] r = initial.clone();
        r[X] = x;
        r[Y] = y;
        double[] f = new double[JET];
        for (Step step : steps) {
            if (blocks == 1) {
                step.rule.values(r[step.a], r[step.b], f);
            } else if (blocks == 3) {
                step.rule.firstOrder(r[step.a], r[step.b], f);
                chainFirst(step, f, r);
            } else {
                step.rule.secondOrder(r[step.a], r[step.b], f);
                chainFirst(step, f, r);
                chainSecond(step, f, r, 1, 1);
                chainSecond(step, f, r, 1, 2);
                chainSecond(step, f, r, 2, 2);
            }
            r[step.result] = f[0];
        }
        for (int block = 0; block < blocks; block++) {
            for (int i = 0; i < results.length; i++) {
                out[block * results.length + i] = r[results[i] + block];
            }
        }
    }

    private static void chainFirst(Step step, double[] f, double[] r) {
        r[step.result + 1] = linear(step, f, r, 1);
        r[step.result + 2] = linear(step, f, r, 2);
    }

    /** f_ij = f_a a_ij + f_b b_ij + f_aa a_i a_j + f_ab (a_i b_j + a_j b_i) + f_bb b_i b_j, with x as 1 and y as 2. */
    private static void chainSecond(Step step, double[] f, double[] r, int i, int j) {
        int a = step.a;
        int b = step.b;
        r[step.result + i + j + 1] = linear(step, f, r, i + j + 1)
                + term(f[3], times(r[a + i], r[a + j]))
                + term(f[4], times(r[a + i], r[b + j]) + times(r[a + j], r[b + i]))
                + term(f[5], times(r[b + i], r[b + j]));
    }

    private static double linear(Step step, double[] f, double[] r, int block) {
        return term(f[1], r[step.a + block]) + term(f[2], r[step.b + block]);
    }

    /** A term is absent if the operand does not vary, or if the operation does not respond to it. */
    private static double term(double response, double variation) {
        return variation == 0 ? 0 : Kernels.gate(response, variation);
    }

    private static double times(double u, double v) {
        return u == 0 || v == 0 ? 0 : u * v;
    }
}
