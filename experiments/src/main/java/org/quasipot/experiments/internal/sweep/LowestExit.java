package org.quasipot.experiments.internal.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.quasipot.core.escape.Escape;
import org.quasipot.core.meshfree.MeshFreeEscape;
import org.quasipot.core.meshfree.MeshFreeNotice;
import org.quasipot.core.meshfree.WayOut;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.study.BarrierStudy;

/**
 * What a sweep keeps of an escape, whichever study found it. The prefactors are those of all equally low exits together.
 *
 * @param remarks why a number is absent, or means less than it seems to
 * @param notices all else
 */
record LowestExit(
        Optional<Coordinates> at,
        OptionalDouble barrier,
        OptionalDouble barrierError,
        OptionalDouble prefactor,
        OptionalDouble fluxPrefactor,
        List<Notice> remarks,
        List<Notice> notices) {
    private static final Set<Notice.Code> MESH_FREE_REMARKS =
            Set.of(MeshFreeNotice.NO_EXIT, MeshFreeNotice.NO_PREFACTOR, MeshFreeNotice.FLUX_PREFACTOR_ONLY);

    static LowestExit none(Notice reason) {
        OptionalDouble none = OptionalDouble.empty();
        return new LowestExit(Optional.empty(), none, none, none, none, List.of(reason), List.of());
    }

    static LowestExit of(BarrierStudy study) {
        Escape escape = study.escape();
        return new LowestExit(
                escape.lowest().map(exit -> Coordinates.of(exit.at().toArray())),
                escape.barrier(),
                escape.lowest().map(study::errorOf).orElse(OptionalDouble.empty()),
                escape.prefactor(),
                escape.fluxPrefactor(),
                escape.remarks(),
                study.notices());
    }

    static LowestExit of(MeshFreeEscape escape) {
        List<Notice> remarks = new ArrayList<>();
        escape.lowest()
                .filter(exit -> exit.gate().returns())
                .ifPresent(exit -> remarks.add(SweepNotice.EXCURSION.note()));
        if (escape.prefactor().isEmpty()) {
            escape.notices().stream()
                    .filter(notice -> MESH_FREE_REMARKS.contains(notice.code()))
                    .forEach(remarks::add);
        }
        return new LowestExit(
                escape.lowest().map(exit -> new Coordinates(exit.gate().at())),
                escape.barrier(),
                escape.lowest().stream().mapToDouble(WayOut::barrierError).findFirst(),
                escape.prefactor(),
                escape.fluxPrefactor(),
                remarks,
                escape.notices());
    }
}
