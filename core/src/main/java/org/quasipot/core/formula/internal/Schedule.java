package org.quasipot.core.formula.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Cuts the computation of some outputs into statements, and groups these into methods that HotSpot will compile. A node
 * is kept in a variable only if it is used twice or ends a long expression. All others pass through the operand stack,
 * which keeps the code of a typical drift short enough to be inlined into a solver.
 */
final class Schedule {
    /** HotSpot leaves a method of more than 8,000 bytes to its interpreter. */
    private static final int METHOD_BYTES = 7900;

    /** Bounds the length of a statement, and with it the depth to which writing one recurses. */
    private static final int EXPRESSION_BYTES = 200;

    /** Upper bounds on the code that loads or stores a value, and on that of one operation. */
    private static final int ACCESS_BYTES = 6;

    private static final int OPERATION_BYTES = 3;

    /** Computes a node, and stores it in the output array or in a variable, at the given index. */
    record Statement(Node node, boolean isOutput, int index) {}

    private final Map<Node, Integer> variables = new HashMap<>();
    private final Map<Node, Integer> inlineBytes = new HashMap<>();
    private final List<List<Statement>> methods = new ArrayList<>();
    private int bytesInMethod = METHOD_BYTES;

    Schedule(List<Node> outputs) {
        List<Node> nodes = Node.reachableFrom(outputs);
        Map<Node, Integer> uses = countUses(nodes, outputs);
        for (Node node : nodes) {
            if (node.isLeaf()) {
                continue;
            }
            int bytes = bytesToCompute(node);
            if (uses.getOrDefault(node, 0) > 1 || bytes > EXPRESSION_BYTES) {
                append(new Statement(node, false, variables.size()), bytes);
                variables.put(node, variables.size());
            } else {
                inlineBytes.put(node, bytes);
            }
        }
        for (int i = 0; i < outputs.size(); i++) {
            append(new Statement(outputs.get(i), true, i), bytesToUse(outputs.get(i)));
        }
    }

    List<List<Statement>> methods() {
        return methods;
    }

    int variableCount() {
        return variables.size();
    }

    /** Returns the index of the variable that holds a node, or -1 if it is computed where it is used. */
    int variableOf(Node node) {
        return variables.getOrDefault(node, -1);
    }

    private static Map<Node, Integer> countUses(List<Node> nodes, List<Node> outputs) {
        List<Node> used = new ArrayList<>(outputs);
        for (Node node : nodes) {
            used.add(node.a);
            if (node.isBinary()) {
                used.add(node.b);
            }
        }
        Map<Node, Integer> uses = new HashMap<>();
        for (Node node : used) {
            uses.put(node, uses.getOrDefault(node, 0) + 1);
        }
        return uses;
    }

    private int bytesToCompute(Node node) {
        int operation = node.op == Op.POW ? Powers.MOST_BYTES : OPERATION_BYTES;
        return bytesToUse(node.a) + (node.isBinary() ? bytesToUse(node.b) : 0) + operation;
    }

    private int bytesToUse(Node node) {
        return inlineBytes.getOrDefault(node, ACCESS_BYTES);
    }

    private void append(Statement statement, int bytes) {
        if (bytesInMethod + bytes + ACCESS_BYTES > METHOD_BYTES) {
            methods.add(new ArrayList<>());
            bytesInMethod = 0;
        }
        methods.get(methods.size() - 1).add(statement);
        bytesInMethod += bytes + ACCESS_BYTES;
    }
}
