package org.quasipot.core.formula.internal;

import java.util.List;

/** Computes nodes one operation at a time: those that are needed once, or are too many to compile. */
final class Tape implements Kernel {
    private final Op[] ops;

    /** The places of each step's operands among the steps; for a variable, its index. */
    private final int[] first;

    private final int[] second;
    private final double[] constants;
    private final int[] results;

    Tape(List<Node> outputs) {
        List<Node> nodes = Node.reachableFrom(outputs);
        int[] place = new int[nodes.isEmpty() ? 0 : nodes.get(nodes.size() - 1).id + 1];
        ops = new Op[nodes.size()];
        first = new int[ops.length];
        second = new int[ops.length];
        constants = new double[ops.length];
        for (int k = 0; k < ops.length; k++) {
            Node node = nodes.get(k);
            place[node.id] = k;
            ops[k] = node.op;
            first[k] = node.op == Op.VARIABLE ? node.index : place[node.a.id];
            second[k] = place[node.b.id];
            constants[k] = node.value();
        }
        results = outputs.stream().mapToInt(node -> place[node.id]).toArray();
    }

    @Override
    public void write(double[] x, double[] out) {
        double[] values = constants.clone();
        for (int k = 0; k < ops.length; k++) {
            if (ops[k] == Op.VARIABLE) {
                values[k] = x[first[k]];
            } else if (ops[k] != Op.CONSTANT) {
                values[k] = ops[k].apply(values[first[k]], values[second[k]]);
            }
        }
        for (int i = 0; i < results.length; i++) {
            out[i] = values[results[i]];
        }
    }
}
