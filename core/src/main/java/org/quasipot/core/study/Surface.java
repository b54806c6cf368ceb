package org.quasipot.core.study;

import java.util.Optional;
import java.util.stream.IntStream;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.notice.Notice;

/**
 * U with its estimated error, and the two levels that say where that error matters.
 *
 * @param rim the level of the pass that bounds the wells; infinite if there is none
 * @param edge the boundary level; infinite if there is none
 */
public record Surface(MeshField u, MeshField errors, double rim, double edge) {
    /** A few nodes on a kink never settle. More than this share of them is a fault of the mesh. */
    private static final double FEW_NODES = 0.05;

    /** A sample of this many nodes gives that share well enough. */
    private static final int ENOUGH_NODES = 1 << 18;

    /**
     * Returns a warning if U has not settled in the wells. Above their rim it is the cost of a path over the pass, on
     * which few results rest, so there that is a note.
     */
    public Optional<Notice> unsettled() {
        return below(Math.min(rim, edge), rim < edge ? "below the barrier" : "below the boundary level")
                .or(() -> below(edge, "below the boundary level, chiefly above the barrier,")
                        .map(Notice::asNote));
    }

    /** Errors are relative to the larger of U and the depth of the wells. */
    private Optional<Notice> below(double level, String where) {
        int size = u.mesh().size();
        double floor = Double.isFinite(Math.min(rim, edge))
                ? Math.min(rim, edge)
                : IntStream.range(0, size)
                        .mapToDouble(u::at)
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0);
        int count = 0;
        int unsettled = 0;

        int stride = Math.max(1, size / ENOUGH_NODES);
        for (int node = 0; node < size; node += stride) {
            double value = u.at(node);
            if (value <= level) {
                count++;
                unsettled += errors.at(node) > ErrorMap.UNSETTLED * Math.max(value, floor) ? 1 : 0;
            }
        }
        return unsettled > FEW_NODES * count
                ? Optional.of(StudyNotice.MESH_ERROR.warning(
                        Math.round(100.0 * unsettled / count), where, 100 * ErrorMap.UNSETTLED))
                : Optional.empty();
    }
}
