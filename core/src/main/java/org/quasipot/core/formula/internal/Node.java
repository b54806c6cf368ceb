package org.quasipot.core.formula.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A subexpression. Its {@link Graph} makes each one once, so equal subexpressions are the same object. */
public final class Node {
    /** The order of creation: a node's operands have smaller numbers than it has. */
    final int id;

    final Op op;

    /** The operands; the node itself stands in for one that it does not have. */
    final Node a;

    final Node b;

    private final double value;

    /** The number of a variable or an argument. */
    final int index;

    /** One bit for each variable that occurs in this node: the first 64, and the rest. */
    private final long lowVariables;

    private final long highVariables;

    /** Whether the form alone shows that the value is never below zero. */
    final boolean nonNegative;

    /** Whether an exponential is inside, so that the value may overflow at ordinary arguments. */
    final boolean exponential;

    Node(int id, Op op, @Nullable Node a, @Nullable Node b, double value, int index) {
        this.id = id;
        this.op = op;
        this.a = a == null ? this : a;
        this.b = b == null ? this : b;
        this.value = value;
        this.index = index;
        long own = op == Op.VARIABLE ? 1L << (index % Long.SIZE) : 0;
        this.lowVariables =
                a == null ? (index < Long.SIZE ? own : 0) : a.lowVariables | (b == null ? 0 : b.lowVariables);
        this.highVariables =
                a == null ? (index < Long.SIZE ? 0 : own) : a.highVariables | (b == null ? 0 : b.highVariables);
        this.nonNegative = switch (op) {
            case CONSTANT -> value >= 0;
            case ABS, SQRT, EXP, COSH -> true;
            case ADD, MULTIPLY, DIVIDE, MIN -> this.a.nonNegative && this.b.nonNegative;
            case MAX -> this.a.nonNegative || this.b.nonNegative;
            case POW -> this.a.nonNegative || this.b.isEven();
            default -> false;
        };
        this.exponential = switch (op) {
            case EXP, EXPM1, EXPREL, SINH, COSH -> true;
            case POW -> this.a.exponential || !this.b.isConstant();
            default -> (a != null && a.exponential) || (b != null && b.exponential);
        };
    }

    public boolean isConstant() {
        return op == Op.CONSTANT;
    }

    /** Returns the value of a constant, and NaN for any other node. */
    public double value() {
        return value;
    }

    boolean is(double constant) {
        return value == constant;
    }

    boolean isEven() {
        return value % 2 == 0;
    }

    /** Tells whether this is a constant times {@code b}. */
    boolean isScaled() {
        return op == Op.MULTIPLY && a.isConstant();
    }

    /** Tells whether this is 1 where something holds and 0 elsewhere. */
    boolean isCondition() {
        return switch (op) {
            case LESS, AT_MOST, EQUAL, AND, OR, NOT -> true;
            default -> is(0) || is(1);
        };
    }

    /** Tells whether every variable of another node occurs in this one. */
    boolean mayContain(Node other) {
        return (other.lowVariables & ~lowVariables) == 0 && (other.highVariables & ~highVariables) == 0;
    }

    boolean isLeaf() {
        return a == this;
    }

    boolean isBinary() {
        return b != this;
    }

    /** Returns the roots and all that they depend on, operands first. It does not recurse, so depth is no limit. */
    static List<Node> reachableFrom(List<Node> roots) {
        return reachableFrom(roots, node -> true);
    }

    /** Returns the same without the nodes that are not wanted, and without what only they lead to. */
    static List<Node> reachableFrom(List<Node> roots, Predicate<Node> wanted) {
        List<Node> found = new ArrayList<>();
        BitSet seen = new BitSet();
        Deque<Node> pending = new ArrayDeque<>(roots);
        while (!pending.isEmpty()) {
            Node node = pending.pop();
            if (!seen.get(node.id) && wanted.test(node)) {
                seen.set(node.id);
                found.add(node);
                pending.push(node.a);
                pending.push(node.b);
            }
        }
        found.sort(Comparator.comparingInt(node -> node.id));
        return found;
    }
}
