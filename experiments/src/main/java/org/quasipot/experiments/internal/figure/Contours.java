package org.quasipot.experiments.internal.figure;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.geometry.Vec2;

/**
 * The level lines of a field, by marching squares. A mesh edge is numbered 2 node if it runs to the right of that node
 * and 2 node + 1 if it runs up. Each segment has the high side on its left, so segments join head to tail.
 */
final class Contours {
    private final MeshField field;
    private final Mesh mesh;
    private final double level;
    private final Map<Integer, Integer> next = new LinkedHashMap<>();
    private final Map<Integer, Integer> previous = new HashMap<>();

    private Contours(MeshField field, double level) {
        this.field = field;
        this.mesh = field.mesh();
        this.level = level;
    }

    /** Returns the polylines on which a field has a value. A closed one ends on its first point. */
    static List<List<Vec2>> trace(MeshField field, double level) {
        Contours contours = new Contours(field, level);
        double[] low = contours.read(0);
        for (int row = 0; row < field.mesh().ny() - 1; row++) {
            double[] high = contours.read(row + 1);
            contours.scan(row, low, high);
            low = high;
        }
        List<List<Vec2>> lines = new ArrayList<>();
        for (int edge : List.copyOf(contours.next.keySet())) {
            if (contours.next.containsKey(edge)) {
                lines.add(contours.takeLineThrough(edge));
            }
        }
        return lines;
    }

    private double[] read(int row) {
        double[] values = new double[mesh.nx()];
        for (int column = 0; column < values.length; column++) {
            values[column] = field.at(column, row);
        }
        return values;
    }

    /** Links the cells between a row, which has the values {@code low}, and the next. */
    private void scan(int row, double[] low, double[] high) {
        for (int i = 0; i < low.length - 1; i++) {
            int above = bit(low[i]) | bit(low[i + 1]) << 1 | bit(high[i + 1]) << 2 | bit(high[i]) << 3;
            double mean = (low[i] + low[i + 1] + high[i + 1] + high[i]) / 4;
            if (above != 0 && above != 15 && Double.isFinite(mean)) {
                link(mesh.node(i, row), above, mean >= level);
            }
        }
    }

    private int bit(double value) {
        return value >= level ? 1 : 0;
    }

    /** Joins each side on which the value falls, going anticlockwise round a cell, to one on which it rises. */
    private void link(int node, int above, boolean isCentreAbove) {
        int[] edges = {2 * node, 2 * (node + 1) + 1, 2 * (node + mesh.nx()), 2 * node + 1};
        int turn = isCentreAbove ? 1 : 3;
        for (int side = 0; side < 4; side++) {
            if (isAbove(above, side) && !isAbove(above, side + 1)) {
                int exit = side;
                while (isAbove(above, exit) || !isAbove(above, exit + 1)) {
                    exit = (exit + turn) % 4;
                }
                next.put(edges[side], edges[exit]);
                previous.put(edges[exit], edges[side]);
            }
        }
    }

    private static boolean isAbove(int above, int corner) {
        return ((above >> (corner % 4)) & 1) == 1;
    }

    private List<Vec2> takeLineThrough(int start) {
        Deque<Vec2> line = new ArrayDeque<>();
        for (Integer edge = start; edge != null; edge = next.remove(edge)) {
            line.addLast(crossing(edge));
        }
        for (Integer edge = previous.get(start); edge != null && next.remove(edge) != null; edge = previous.get(edge)) {
            line.addFirst(crossing(edge));
        }
        return List.copyOf(line);
    }

    private Vec2 crossing(int edge) {
        int from = edge / 2;
        int to = from + (edge % 2 == 0 ? 1 : mesh.nx());
        double share = (level - field.at(from)) / (field.at(to) - field.at(from));
        return mesh.position(from).times(1 - share).plus(mesh.position(to).times(share));
    }
}
