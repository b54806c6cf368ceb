package org.quasipot.tpt;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.internal.Numbers;

/** Finds the reasons for which a solved problem's numbers cannot be trusted. */
final class Diagnosis {
    /** Rates that act this many times less often than transitions occur cannot change a printed digit. */
    private static final double UNSEEN = 1e-9;

    /** The relative error from which a finer mesh is advised. */
    private static final double COARSE = 0.05;

    /** The share of the time, or of the transition paths' time, from which widened noise is reported. */
    private static final double NOTICEABLE = 0.01;

    /** The density on the domain's edge, relative to its peak, from which the reflecting edge is reported. */
    private static final double CROWDED_EDGE = 0.1;

    private final Reaction reaction;
    private final Committors committors;
    private final Mesh mesh;
    private final List<String> warnings = new ArrayList<>();
    private final List<String> timeWarnings = new ArrayList<>();

    Diagnosis(Reaction reaction, Committors committors, MeshError error) {
        this.reaction = reaction;
        this.committors = committors;
        mesh = reaction.mesh();
        checkResolution(error);
        checkNodesLeftOut();
        checkRange();
        checkAlteredRates();
        checkEdge();
    }

    /** Refuses the central scheme if it has negative rates anywhere that the process goes. */
    static void requirePositiveRates(Reaction reaction, double flux) {
        Generator generator = reaction.generator;
        if (!generator.upwinded().isEmpty() && reaction.jumpsFrom(generator.upwinded()) >= UNSEEN * flux) {
            // The Peclet number is proportional to the spacing. A hundredth is added for the nodes that are new.
            double refinement = 1.01 * generator.steepestPeclet() / 2;
            throw new InvalidInputException(String.format(
                    Locale.ROOT,
                    "the central scheme has negative jump rates on the %dx%d mesh at eps = %s, because drift times"
                            + " spacing exceeds the noise. Use the fitted scheme, or a mesh of %.0fx%.0f nodes",
                    reaction.mesh().nx(),
                    reaction.mesh().ny(),
                    Numbers.brief(reaction.task.eps()),
                    Math.ceil(refinement * (reaction.mesh().nx() - 1)) + 1,
                    Math.ceil(refinement * (reaction.mesh().ny() - 1)) + 1));
        }
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Returns those of the warnings that bear on the mean transition time. */
    List<String> timeWarnings() {
        return List.copyOf(timeWarnings);
    }

    private void checkResolution(MeshError error) {
        if (Double.isNaN(error.flux())) {
            warn(true, "there is no error estimate, because no other mesh holds the problem. Use more nodes (--n)");
        } else if (Math.max(error.flux(), error.time()) > COARSE) {
            warn(
                    error.time() > COARSE,
                    "the mesh is coarse: the flux may be off by " + percent(error.flux())
                            + ", and the mean transition time" + " by " + percent(error.time())
                            + ". Use more nodes (--n) or a smaller domain (--domain)");
        }
    }

    private static String percent(double error) {
        return error < 0.5 ? (long) Math.ceil(100 * error) + "%" : "half or far more";
    }

    private void checkNodesLeftOut() {
        BitSet visited = reaction.nodes.visited();
        int count = mesh.size() - visited.cardinality();
        if (count > 0) {
            add(
                    true,
                    "paths are reflected around " + (count == 1 ? "1 node" : count + " nodes") + ", such as "
                            + mesh.position(visited.nextClearBit(0)) + ", where the drift is not finite or the noise is"
                            + " singular, or that these cut off. There are no values there");
        }
    }

    private void checkRange() {
        BitSet traps = (BitSet) committors.traps.clone();
        traps.or(reaction.density.traps());
        if (!traps.isEmpty()) {
            warn(
                    true,
                    "a well near " + mesh.position(traps.nextSetBit(0)) + " is entered and left too rarely for double"
                            + " precision. The results are those of a process that never falls into it");
        }
        long unknown = reaction.nodes.visited().stream()
                .filter(node -> Double.isNaN(committors.backward[node]))
                .count();
        if (unknown > 0) {
            warn(
                    false,
                    "the density underflows at " + unknown + " outlying nodes, so the backward committor has no value"
                            + " there. The rates are not affected");
        }
    }

    private void checkAlteredRates() {
        if (!reaction.generator.upwinded().isEmpty()) {
            warn(
                    true,
                    "central rates are negative at "
                            + reaction.generator.upwinded().cardinality() + " outlying nodes,"
                            + " which got fitted rates instead. Paths go there too rarely to change the flux");
        }
        BitSet widened = reaction.generator.widened();
        if (!widened.isEmpty()
                && Math.max(share(widened, reaction.density::at), share(widened, this::reactive)) > NOTICEABLE) {
            warn(
                    true,
                    "near " + mesh.position(widened.nextSetBit(0)) + " the noise is too nearly one-dimensional for this"
                            + " mesh and was widened, so the flux may be too large by more than its error estimate. Use"
                            + " more nodes (--n), or variables along the noise's own axes");
        }
    }

    private double lastInA(int node) {
        return reaction.density.at(node) * Committors.orZero(committors.backward[node]);
    }

    private double reactive(int node) {
        return reaction.density.at(node) * Committors.orZero(committors.forward[node] * committors.backward[node]);
    }

    private double share(BitSet nodes, IntToDoubleFunction weight) {
        return nodes.stream().mapToDouble(weight).sum()
                / reaction.nodes.visited().stream().mapToDouble(weight).sum();
    }

    private void checkEdge() {
        int fullest = densest(reaction.density::at, node -> true);
        if (mesh.isOnEdge(fullest) && reaction.nodes.free().get(fullest)) {
            warn(
                    true,
                    "the density is highest on the domain's edge at " + mesh.position(fullest)
                            + ", outside A and B, where"
                            + " the drift pins paths to the reflecting wall. The times include the waits there. If that is no"
                            + " real state, choose a domain that leaves it out, or make it part of B");
            return;
        }
        OptionalInt onTheWay = crowdedEdge(this::lastInA);
        onTheWay = onTheWay.isPresent() ? onTheWay : crowdedEdge(this::reactive);
        OptionalInt anywhere = onTheWay.isPresent() ? onTheWay : crowdedEdge(reaction.density::at);
        if (anywhere.isPresent()) {
            warn(
                    onTheWay.isPresent(),
                    "paths often meet the domain's edge near " + mesh.position(anywhere.getAsInt())
                            + " and are reflected, so "
                            + (onTheWay.isPresent() ? "the results depend" : "the flux depends")
                            + " on the domain. Enlarge it unless that edge is a real wall");
        }
    }

    private OptionalInt crowdedEdge(IntToDoubleFunction density) {
        int busiest = densest(density, mesh::isOnEdge);
        return density.applyAsDouble(busiest) > CROWDED_EDGE * density.applyAsDouble(densest(density, node -> true))
                ? OptionalInt.of(busiest)
                : OptionalInt.empty();
    }

    private int densest(IntToDoubleFunction density, IntPredicate among) {
        int best = 0;
        double highest = 0;
        for (int node = 0; node < mesh.size(); node++) {
            double value = among.test(node) ? density.applyAsDouble(node) : 0;
            if (value > highest) {
                highest = value;
                best = node;
            }
        }
        return best;
    }

    private void warn(boolean ofTime, String text) {
        add(ofTime, "at eps = " + Numbers.brief(reaction.task.eps()) + " " + text);
    }

    private void add(boolean ofTime, String warning) {
        warnings.add(warning);
        if (ofTime) {
            timeWarnings.add(warning);
        }
    }
}
