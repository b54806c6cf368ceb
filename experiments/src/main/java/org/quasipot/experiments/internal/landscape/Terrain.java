package org.quasipot.experiments.internal.landscape;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;

/**
 * The wells of a quasipotential as heights from 0 to 1 over the unit square. Heights are true to scale up to a little above the rim
 * of the wells. Higher values are pressed into a plateau, or the walls would dwarf the wells and hide them.
 */
final class Terrain {
    /** The level up to which heights are true, and the height of the plateau above it, as multiples of the rim. */
    private static final double TRUE_TO_SCALE = 1.1;

    private static final double PLATEAU = 0.45;

    /** The part shown holds every level up to this many times the rim, and a margin of this share of its size. */
    private static final double SHOWN = 1.5;

    private static final double MARGIN = 0.1;

    private final Mesh mesh;
    private final double knee;
    private final double room;
    private final double top;
    private final double highest;
    private final float[] heights;

    Terrain(MeshField u, double rim) {
        MeshField shown = around(u, SHOWN * rim);
        mesh = shown.mesh();
        knee = TRUE_TO_SCALE * rim;
        room = PLATEAU * rim;
        double[] values = shown.toArray();
        highest = Arrays.stream(values).filter(Double::isFinite).reduce(rim, Math::max);
        top = pressed(highest);
        heights = new float[values.length];
        for (int node = 0; node < values.length; node++) {
            heights[node] = (float) heightOf(values[node]);
        }
    }

    /** Cuts a field down to the nodes around those below a level. */
    private static MeshField around(MeshField u, double level) {
        Mesh whole = u.mesh();
        int[] low = IntStream.range(0, whole.size())
                .filter(node -> u.at(node) <= level)
                .toArray();
        if (low.length == 0) {
            return u;
        }
        int[] columns = widened(Arrays.stream(low).map(whole::column).summaryStatistics(), whole.nx());
        int[] rows = widened(Arrays.stream(low).map(whole::row).summaryStatistics(), whole.ny());
        Domain domain = new Domain(whole.x(columns[0]), whole.x(columns[1]), whole.y(rows[0]), whole.y(rows[1]));
        Mesh part = new Mesh(domain, columns[1] - columns[0] + 1, rows[1] - rows[0] + 1);
        return new MeshField(part, node -> u.at(columns[0] + part.column(node), rows[0] + part.row(node)));
    }

    /** Returns the first and last of some indices, moved apart by the margin but kept below a count. */
    private static int[] widened(IntSummaryStatistics indices, int count) {
        int margin = 2 + (int) (MARGIN * (indices.getMax() - indices.getMin()));
        return new int[] {Math.max(0, indices.getMin() - margin), Math.min(count - 1, indices.getMax() + margin)};
    }

    /** Returns the part of the plane that the unit square stands for. */
    Domain domain() {
        return mesh.domain();
    }

    /** Returns how far a height is on its way to the plateau: 0 where it is true to scale, and 1 at infinity. */
    double pressure(double height) {
        return Math.max(0, (height * top - knee) / room);
    }

    /** Returns the highest level that is drawn true to scale. */
    double knee() {
        return Math.min(knee, highest);
    }

    double heightOf(double level) {
        return pressed(level) / top;
    }

    /** Returns the height at shares of the domain's sides, by bilinear interpolation: NaN where there is none. */
    double heightAt(double shareX, double shareY) {
        double x = Math.max(0, Math.min(1, shareX)) * (mesh.nx() - 1);
        double y = Math.max(0, Math.min(1, shareY)) * (mesh.ny() - 1);
        int column = Math.min((int) x, mesh.nx() - 2);
        int row = Math.min((int) y, mesh.ny() - 2);
        int near = mesh.node(column, row);
        int far = near + mesh.nx();
        double front = heights[near] + (x - column) * (heights[near + 1] - heights[near]);
        double back = heights[far] + (x - column) * (heights[far + 1] - heights[far]);
        return front + (y - row) * (back - front);
    }

    /** Returns the slope along x, smoothed over a cell so that the cells do not show in the shading. */
    double slopeX(double shareX, double shareY) {
        double low = Math.max(0, shareX - 1.0 / mesh.nx());
        double high = Math.min(1, shareX + 1.0 / mesh.nx());
        return (heightAt(high, shareY) - heightAt(low, shareY)) / (high - low);
    }

    double slopeY(double shareX, double shareY) {
        double low = Math.max(0, shareY - 1.0 / mesh.ny());
        double high = Math.min(1, shareY + 1.0 / mesh.ny());
        return (heightAt(shareX, high) - heightAt(shareX, low)) / (high - low);
    }

    private double pressed(double level) {
        double excess = level - knee;
        return excess <= 0 ? level : knee + room * excess / Math.sqrt(room * room + excess * excess);
    }
}
