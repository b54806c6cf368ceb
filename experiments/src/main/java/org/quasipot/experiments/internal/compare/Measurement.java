package org.quasipot.experiments.internal.compare;

import java.util.Map;
import java.util.Optional;
import org.quasipot.core.march.ErrorNorms;
import org.quasipot.experiments.internal.cli.MeshSize;

/**
 * One solver on one mesh, or one external table.
 *
 * @param size absent for a table whose points lie on no regular mesh
 * @param seconds NaN for a table
 * @param points the number of points that were scored
 * @param highest the reference's largest U among them
 */
record Measurement(
        String solver,
        Optional<MeshSize> size,
        double seconds,
        ErrorNorms errors,
        int points,
        double highest,
        Work work) {
    /** A solver's tallies, over so many accepted nodes. */
    record Work(int accepted, Map<String, Long> counts) {
        static final Work UNKNOWN = new Work(0, Map.of());

        double updatesPerNode() {
            return (double) (counts.getOrDefault("one_point_updates", 0L) + counts.getOrDefault("triangle_updates", 0L))
                    / accepted;
        }

        Optional<Long> failSafeCalls() {
            return accepted == 0 ? Optional.empty() : Optional.of(counts.getOrDefault("fail_safe_calls", 0L));
        }
    }

    /** Returns N: the nodes per axis, or their geometric mean if the axes differ. */
    Optional<Long> n() {
        return size.map(mesh -> Math.round(Math.sqrt((double) mesh.nx() * mesh.ny())));
    }

    /** Returns N as a number to fit or draw: NaN if there is none. */
    double nodes() {
        return n().map(Long::doubleValue).orElse(Double.NaN);
    }
}
