package org.quasipot.core.march;

import java.util.Optional;
import org.quasipot.core.geometry.Inequality;
import org.quasipot.core.geometry.MeshSpace;
import org.quasipot.core.notice.Notice;

/**
 * Checks that no wall runs through a cell whose four corners have values. A march knows walls by the nodes behind them,
 * so it would not see that one, and nor would the coarser marches that estimate its error.
 */
final class ThinWalls {
    private final Front front;
    private final MeshSpace space;

    ThinWalls(Front front) {
        this.front = front;
        space = front.space();
    }

    /** Returns the notice for the first such cell. */
    Optional<Notice> find() {
        if (space.space().walls().stream().allMatch(Inequality::isFlat)) {
            return Optional.empty();
        }
        for (int row = 0; row < space.rows(); row++) {
            for (int column = 0; column < space.columns(); column++) {
                if (hasValues(column, row) && isCutThrough(column, row)) {
                    return Optional.of(
                            MarchNotice.THIN_WALL.warning(front.mesh().position(space.node(column, row))));
                }
            }
        }
        return Optional.empty();
    }

    private boolean hasValues(int column, int row) {
        for (int corner = 0; corner < 4; corner++) {
            if (front.acceptedAt(column + corner % 2, row + corner / 2) == MeshSpace.NONE) {
                return false;
            }
        }
        return true;
    }

    /**
     * The rim of a thick obstacle may bulge over one side of a cell, so it takes two. A thin wall longer than two cells
     * meets the left or the lower side of some cell that it cuts through, which spares half of the tests.
     */
    private boolean isCutThrough(int column, int row) {
        int near = cuts(column, row, 1, 0) + cuts(column, row, 0, 1);
        return near > 0 && near + cuts(column, row + 1, 1, 0) + cuts(column + 1, row, 0, 1) >= 2;
    }

    private int cuts(int column, int row, int dx, int dy) {
        return space.allowsSegment(column, row, column + dx, row + dy) ? 0 : 1;
    }
}
