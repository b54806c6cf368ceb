package org.quasipot.tpt;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.notice.Notice;

/** Finds what limits a solved problem's numbers: one notice for each cause. */
final class Checks {
    /** The relative error from which a finer mesh is named, and which that mesh is to stay under. */
    static final double COARSE = 0.05;

    /** Beyond this relative error the meshes are too far from their limit for the estimate itself to be trusted. */
    private static final double UNTRUSTED = 0.25;

    /** Rates that act this many times less often than transitions occur cannot change a printed digit. */
    private static final double UNSEEN = 1e-9;

    /** The share of the time, or of the transition paths' time, from which altered rates or a wrong sign matter. */
    private static final double NOTICEABLE = 0.01;

    /** The density on the domain's edge, relative to its peak, from which it is reported: 2% of a Gaussian lies beyond. */
    private static final double CROWDED_EDGE = 0.1;

    /** A hole of this many nodes, as at a singular point or a corner, shrinks with the mesh like any other error. */
    private static final int FEW_NODES = 4;

    private final Solved solved;
    private final Discretization problem;
    private final Cells cells;
    private final Mesh mesh;
    private final double eps;
    private final List<Notice> notices = new ArrayList<>();
    private final List<Notice> timeNotices = new ArrayList<>();

    Checks(Solved solved) {
        this.solved = solved;
        problem = solved.problem();
        cells = problem.process.cells();
        mesh = problem.mesh();
        eps = problem.process.eps();
        solved.notices().forEach(this::add);
        checkRange();
        if (problem.process.scheme() == Scheme.MASTER_EQUATION) {
            checkCutOff();
        } else {
            checkResolution();
            checkNodesLeftOut();
            checkAlteredRates();
            checkEdge();
        }
    }

    /** Refuses the central scheme if it has negative rates anywhere that the process goes. */
    static void requirePositiveRates(Discretization problem, double flux) {
        JumpProcess process = problem.process;
        if (!process.upwinded().isEmpty() && problem.jumpsFrom(process.upwinded()) >= UNSEEN * flux) {
            // The Peclet number is proportional to the spacing. A hundredth is added for the nodes that are new.
            double refinement = 1.01 * process.steepestPeclet() / 2;
            throw new InvalidInputException(String.format(
                    Locale.ROOT,
                    "the central scheme has negative jump rates on the %dx%d mesh at eps = %s, because drift times"
                            + " spacing exceeds the noise. Use the fitted scheme, or a mesh of %.0fx%.0f nodes",
                    problem.mesh().nx(),
                    problem.mesh().ny(),
                    Numbers.brief(problem.process.eps()),
                    Math.ceil(refinement * (problem.mesh().nx() - 1)) + 1,
                    Math.ceil(refinement * (problem.mesh().ny() - 1)) + 1));
        }
    }

    List<Notice> notices() {
        return List.copyOf(notices);
    }

    /** Returns the notices that bear on the mean transition time, each as severe as it is for that alone. */
    List<Notice> timeNotices() {
        return List.copyOf(timeNotices);
    }

    private void checkResolution() {
        MeshError error = solved.error();
        if (Double.isNaN(error.time())) {
            add(TptNotice.TPT_ERROR_UNKNOWN.warning(eps));
            return;
        }
        double negative = problem.process.scheme() == Scheme.HIGH_ORDER ? solved.negativeShare(problem.density::at) : 0;
        if (negative > NOTICEABLE) {
            notices.add(TptNotice.TPT_NEGATIVE_DENSITY.warning(eps, percent(negative)));
        }
        coarseness(Math.max(error.flux(), error.time())).ifPresent(notices::add);
        coarseness(error.time()).ifPresent(timeNotices::add);
    }

    private void checkCutOff() {
        double flux = MeshError.relative(solved.error().flux());
        double time = MeshError.relative(solved.error().time());
        Notice notice = TptNotice.LATTICE_CUT_OFF.warning(eps, percent(flux), percent(time));
        if (time > COARSE) {
            add(notice);
        } else if (flux > COARSE) {
            notices.add(notice);
        }
    }

    private Optional<Notice> coarseness(double logError) {
        if (MeshError.relative(logError) <= COARSE) {
            return Optional.empty();
        }
        MeshError error = solved.error();
        Notice notice = TptNotice.TPT_MESH_COARSE.warning(
                eps,
                percent(MeshError.relative(error.flux())),
                percent(MeshError.relative(error.time())),
                sufficientMesh(mesh, logError));
        return Optional.of(MeshError.relative(logError) <= UNTRUSTED ? notice.asNote() : notice);
    }

    /**
     * Names the mesh on which an error in the logarithm falls to half of {@link #COARSE} at second order. An error that
     * is unknown or beyond a factor of e says little about its own size, and counts as that factor.
     */
    static String sufficientMesh(Mesh mesh, double logError) {
        double refinement = Math.sqrt((logError < 1 ? logError : 1) / (COARSE / 2));
        IntUnaryOperator refined = count -> 16 * (int) Math.ceil(refinement * (count - 1) / 16) + 1;
        return refined.applyAsInt(mesh.nx()) + "x" + refined.applyAsInt(mesh.ny());
    }

    static String percent(double error) {
        return error < 0.5 ? (long) Math.ceil(100 * error) + "%" : "half or far more";
    }

    /** Nodes that are left out matter if they are enough to stand in the way, and paths come beside them. */
    private void checkNodesLeftOut() {
        BitSet missing = new BitSet();
        BitSet beside = new BitSet();
        for (int node = 0; node < mesh.size(); node++) {
            if (!problem.nodes.visited().get(node)
                    && cells.area(node) > 0
                    && cells.space().isAllowed(node)) {
                missing.set(node);
                for (int k = 0; k < 9; k++) {
                    int other = cells.node(mesh.column(node) + k % 3 - 1, mesh.row(node) + k / 3 - 1);
                    beside.set(other < 0 ? node : other);
                }
            }
        }
        if (!missing.isEmpty()) {
            int count = missing.cardinality();
            Notice notice = TptNotice.TPT_NODES_LEFT_OUT.warning(
                    count == 1 ? "1 node" : count + " nodes", mesh.position(missing.nextSetBit(0)));
            boolean large = count > FEW_NODES || share(beside, solved::reactive) > NOTICEABLE;
            add(
                    large
                                    && crowded(solved::lastInA, beside::get)
                                            .or(() -> crowded(solved::reactive, beside::get))
                                            .isPresent()
                            ? notice
                            : notice.asNote());
        }
    }

    private void checkRange() {
        BitSet traps = (BitSet) solved.committors().traps.clone();
        traps.or(problem.density.traps());
        if (!traps.isEmpty()) {
            add(TptNotice.TPT_WELL_OUT_OF_RANGE.warning(eps, cells.place(traps.nextSetBit(0))));
        }
        problem.restart.ifPresent(node -> add(TptNotice.TPT_NO_RETURN.note(eps, cells.place(node))));
        long unknown = problem.nodes.visited().stream()
                .filter(node -> Double.isNaN(solved.committors().backward[node]))
                .count();
        if (unknown > 0) {
            notices.add(TptNotice.TPT_DENSITY_UNDERFLOW.note(eps, unknown));
        }
    }

    private void checkAlteredRates() {
        if (!problem.process.upwinded().isEmpty()) {
            add(TptNotice.TPT_CENTRAL_RATES_REPLACED.note(
                    eps, problem.process.upwinded().cardinality()));
        }
        BitSet widened = problem.process.widened();
        if (!widened.isEmpty()
                && Math.max(share(widened, problem.density::at), share(widened, solved::reactive)) > NOTICEABLE) {
            add(TptNotice.TPT_NOISE_WIDENED.warning(eps, mesh.position(widened.nextSetBit(0))));
        }
    }

    private double share(BitSet nodes, IntToDoubleFunction weight) {
        return nodes.stream().mapToDouble(weight).sum()
                / problem.nodes.visited().stream().mapToDouble(weight).sum();
    }

    /** The ends of an unrolled period lie in B, and reflect nothing. */
    private boolean reflects(int node) {
        return cells.space().isOnOpenEdge(node)
                && !(problem.slips.isPresent() && problem.nodes.b().get(node));
    }

    private void checkEdge() {
        int fullest = densest(problem.density::at, node -> true);
        if (cells.space().isOnOpenEdge(fullest) && problem.nodes.free().get(fullest)) {
            add(TptNotice.TPT_PINNED_TO_EDGE.warning(eps, mesh.position(fullest)));
            return;
        }
        crowded(solved::lastInA, this::reflects)
                .or(() -> crowded(solved::reactive, this::reflects))
                .ifPresentOrElse(
                        at -> add(TptNotice.TPT_EDGE_REACHED.warning(eps, at, "the results depend")),
                        () -> crowded(problem.density::at, this::reflects)
                                .ifPresent(at -> notices.add(TptNotice.TPT_EDGE_REACHED.warning(
                                        eps, at, "the flux, but not the time, depends"))));
    }

    /** Returns the busiest of some nodes, if it is crowded. */
    private Optional<Vec2> crowded(IntToDoubleFunction density, IntPredicate among) {
        int busiest = densest(density, among);
        double peak = Math.abs(density.applyAsDouble(densest(density, node -> true)));
        return among.test(busiest) && Math.abs(density.applyAsDouble(busiest)) > CROWDED_EDGE * peak
                ? Optional.of(mesh.position(busiest))
                : Optional.empty();
    }

    private int densest(IntToDoubleFunction density, IntPredicate among) {
        int best = 0;
        double highest = 0;
        for (int node = 0; node < mesh.size(); node++) {
            double value = Math.abs(density.applyAsDouble(node));
            if (value > highest && among.test(node)) {
                highest = value;
                best = node;
            }
        }
        return best;
    }

    private void add(Notice notice) {
        notices.add(notice);
        timeNotices.add(notice);
    }
}
