package org.quasipot.core.sde;

import java.util.ArrayList;
import java.util.List;
import org.quasipot.core.InvalidInputException;

/** Which derivatives a {@link SparseMap} writes, and in which order. All others are zero. Instances are immutable. */
public final class Sparsity {
    /** The derivative of one component by one variable. */
    public record First(int component, int variable) {}

    /** The derivative of one component by two variables. It stands for both orders, so list only one of them. */
    public record Second(int component, int variable, int other) {}

    final int dimension;
    final int components;
    final int[] firstComponent;
    final int[] firstVariable;
    final int[] secondComponent;
    final int[] secondVariable;
    final int[] secondOther;

    public Sparsity(int dimension, int components, List<First> first, List<Second> second) {
        this.dimension = dimension;
        this.components = components;
        firstComponent = new int[first.size()];
        firstVariable = new int[first.size()];
        for (int k = 0; k < first.size(); k++) {
            firstComponent[k] = index(first.get(k).component, components);
            firstVariable[k] = index(first.get(k).variable, dimension);
        }
        secondComponent = new int[second.size()];
        secondVariable = new int[second.size()];
        secondOther = new int[second.size()];
        for (int k = 0; k < second.size(); k++) {
            secondComponent[k] = index(second.get(k).component, components);
            secondVariable[k] = index(second.get(k).variable, dimension);
            secondOther[k] = index(second.get(k).other, dimension);
        }
    }

    private static int index(int index, int count) {
        if (index < 0 || index >= count) {
            throw new InvalidInputException("a derivative has the index " + index + ", outside 0 to " + (count - 1));
        }
        return index;
    }

    /**
     * Returns all derivatives, in blocks of m: by each variable, then by each pair i &le; j with j running fastest. For
     * two variables that is the order of a {@link SmoothMap}.
     */
    public static Sparsity dense(int dimension, int components) {
        List<First> first = new ArrayList<>();
        List<Second> second = new ArrayList<>();
        for (int i = 0; i < dimension; i++) {
            for (int c = 0; c < components; c++) {
                first.add(new First(c, i));
            }
            for (int j = i; j < dimension; j++) {
                for (int c = 0; c < components; c++) {
                    second.add(new Second(c, i, j));
                }
            }
        }
        return new Sparsity(dimension, components, first, second);
    }

    /** Returns n. */
    public int dimension() {
        return dimension;
    }

    /** Returns m. */
    public int components() {
        return components;
    }

    /** Returns the number of values and first derivatives. */
    public int firstOrderSize() {
        return components + firstComponent.length;
    }

    /** Returns the number of values, first and second derivatives. */
    public int secondOrderSize() {
        return firstOrderSize() + secondComponent.length;
    }

    /** Returns the derivative at a place in the output, from {@link #components()} up to {@link #firstOrderSize()}. */
    public First firstAt(int place) {
        return new First(firstComponent[place - components], firstVariable[place - components]);
    }

    /** Returns the derivative at a place from {@link #firstOrderSize()} up to {@link #secondOrderSize()}. */
    public Second secondAt(int place) {
        int k = place - firstOrderSize();
        return new Second(secondComponent[k], secondVariable[k], secondOther[k]);
    }

    /** Returns the component to which any place in the output belongs. */
    int componentAt(int place) {
        if (place < components) {
            return place;
        }
        return place < firstOrderSize()
                ? firstComponent[place - components]
                : secondComponent[place - firstOrderSize()];
    }

    /** Tells whether there are no derivatives at all. */
    public boolean isConstant() {
        return firstComponent.length == 0;
    }
}
