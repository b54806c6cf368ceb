package org.quasipot.core.escape;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.geometry.internal.Measures;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.march.Solution;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.paths.Route;

/** The reasons to doubt that the lowest exit's barrier is that of the basin. */
final class BarrierChecks {
    /** Mesh and path disagree if they differ by more than this share, which a solver of first order meets. */
    static final double COARSE = 0.02;

    /** A relaxed barrier less certain than this share has fewer digits than are usually shown. */
    private static final double IMPRECISE = 1e-5;

    /** Behind an exit U is flat. It lies below the barrier there by at most about this share, through the mesh's error. */
    private static final double FLAT = 2e-3;

    /** At the end of that valley a coarse mesh can be ten times as far off as at the exit. */
    private static final double SUNKEN = 10 * COARSE;

    private BarrierChecks() {}

    /** Checks the first of some exits, which come lowest first. */
    static List<Notice> of(List<Exit> exits, Basin basin) {
        Exit exit = exits.get(0);
        List<Notice> notices = new ArrayList<>();
        double barrier = exit.barrier();
        boolean noiseless = basin.isNoiseless(exit.at());
        if (exit.barrierError().isEmpty() && noiseless) {
            notices.add(EscapeNotice.NOISELESS_EXIT.warning(exit.at()));
        } else if (exit.remarks().stream().anyMatch(remark -> remark.code() == EscapeNotice.NOT_RELAXED)) {
            notices.add(EscapeNotice.NOT_RELAXED.warning(exit.at()));
        }
        if (exit.routes().stream().limit(1).anyMatch(Route::slides)) {
            notices.add(EscapeNotice.SLIDING_PATH.warning(exit.at()));
        }
        double error = exit.barrierError().orElse(0);
        if (error > IMPRECISE * barrier) {
            notices.add(EscapeNotice.IMPRECISE_BARRIER.note(barrier, Numbers.digits(error, 2)));
        }
        // A path's action is an upper bound, so only a mesh that is lower can know of a better one.
        // Where the noise vanishes the mesh stops short, and tells nothing.
        double meshError = noiseless ? 0 : exit.meshBarrier() / barrier - 1;
        if (meshError < -COARSE) {
            notices.add(EscapeNotice.MESH_BELOW_PATH.warning(exit.meshBarrier(), barrier));
        } else if (meshError > COARSE) {
            notices.add(EscapeNotice.MESH_ABOVE_PATH.note(exit.meshBarrier(), barrier));
        }
        exits.stream()
                .skip(1)
                .filter(rival ->
                        rival.barrierError().isEmpty() && rival.barrier() < barrier * (1 + Math.abs(meshError)))
                .findFirst()
                .ifPresent(rival ->
                        notices.add(EscapeNotice.RIVAL_WITHIN_MESH_ERROR.warning(rival.at(), rival.barrier())));
        onEdge(exit, basin).ifPresent(notices::add);
        return notices;
    }

    private static Optional<Notice> onEdge(Exit exit, Basin basin) {
        Solution solution = basin.solution();
        Mesh mesh = basin.mesh();
        Optional<Vec2> outside = exit.paths().stream()
                .flatMap(List::stream)
                .map(basin.space()::wrap)
                .filter(point -> Measures.cells(point.minus(mesh.position(mesh.nearestNode(point))), mesh) > 1)
                .findFirst();
        if (outside.isPresent()) {
            return Optional.of(EscapeNotice.PATH_LEAVES_DOMAIN.warning(outside.get()));
        }
        double edge = solution.boundaryLevel().orElse(Double.POSITIVE_INFINITY);
        if (!(edge < (1 - FLAT) * exit.level())) {
            return Optional.empty();
        }
        return Optional.of(
                exit.kind() != Exit.Kind.REGION && new Surroundings(basin, exit.barrier()).areDearer()
                        ? EscapeNotice.EDGE_WITHOUT_EXIT.note(edge)
                        : EscapeNotice.EDGE_BELOW_BARRIER.warning(exit.barrier(), edge));
    }

    /**
     * No other attractor can be cheaper to reach than the lowest exit. If one is, an exit has been missed. Behind a listed
     * exit the mesh's error gathers along the flat valley, so there it takes more to show that.
     */
    static Optional<Notice> onMissedExit(Attractor other, Solution solution, List<Exit> leaving) {
        double barrier = leaving.stream().mapToDouble(Exit::level).min().orElse(Double.POSITIVE_INFINITY);
        double level = solution.valueAt(other.at());
        boolean valley = leaving.stream().anyMatch(exit -> exit.destination().equals(Optional.of(other)))
                && !(solution.boundaryLevel().orElse(barrier) < (1 - COARSE) * barrier);
        return level < (1 - (valley ? SUNKEN : COARSE)) * barrier
                ? Optional.of(EscapeNotice.MISSED_EXIT.warning(other.at(), level))
                : Optional.empty();
    }
}
