package org.quasipot.core.geometry;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/** A read-only number at each node of a mesh: NaN where there is none. It is a view, and copies nothing. */
public final class MeshField {
    private final Mesh mesh;
    private final IntToDoubleFunction values;

    /** Creates the field whose value at a node's index is given by {@code values}. */
    public MeshField(Mesh mesh, IntToDoubleFunction values) {
        this.mesh = mesh;
        this.values = values;
    }

    public Mesh mesh() {
        return mesh;
    }

    public double at(int node) {
        return values.applyAsDouble(node);
    }

    /**
     * Returns the value in a column and a row.
     *
     * @throws IndexOutOfBoundsException if the mesh has no such node
     */
    public double at(int column, int row) {
        return at(mesh.node(Objects.checkIndex(column, mesh.nx()), Objects.checkIndex(row, mesh.ny())));
    }

    public MeshField map(DoubleUnaryOperator function) {
        return new MeshField(mesh, node -> function.applyAsDouble(at(node)));
    }

    /** Returns a copy of the values, row after row. */
    public double[] toArray() {
        double[] copy = new double[mesh.size()];
        Arrays.setAll(copy, values);
        return copy;
    }
}
