package org.quasipot.solvers.ejm.guided;

import org.quasipot.core.geometry.MeshSpace;
import org.quasipot.core.march.Counter;
import org.quasipot.core.march.Finisher;
import org.quasipot.core.march.Front;
import org.quasipot.core.march.Proposal;

/**
 * Chooses how each node gets its final value: by a shot, by the variational update, or later. Thresholds are shares of
 * the <em>rise</em>, the amount by which the curvature of U can lift it within a cell.
 */
final class NodeFinisher implements Finisher.Step {
    /** A value this many rises above its prediction may yet be undercut by a path from nodes that are still open. */
    private static final double SURPRISE = 0.5;

    /** A chord is of lower order than a shot, so it must be cheaper by this many rises to be believed. */
    private static final double CHORD_HANDICAP = 0.01;

    /** A path takes too long to come this many cells from an equilibrium for a shot to follow it. */
    private static final double AT_EQUILIBRIUM = 0.05;

    private final Front front;
    private final Site site;
    private final Slide slide;
    private final Scales scales;
    private final Shooter shooter;
    private final ChordSearch chords;
    private final ValleyFloors floors;
    private final Counter byShot;
    private final Counter byVariation;
    private final Counter byFallback;
    private final Counter postponements;
    private final Arrival shot = new Arrival();
    private final Arrival chord = new Arrival();
    private final Arrival unmatched = new Arrival();
    private final Proposal proposal = new Proposal();

    NodeFinisher(Front front) {
        this.front = front;
        byShot = front.counter("finished_by_shot");
        byVariation = front.counter("finished_by_variational_update");
        byFallback = front.counter("finished_by_fallback");
        postponements = front.counter("postponements");
        site = Site.of(front);
        scales = site.scales;
        slide = new Slide(front, site);
        shooter = new Shooter(front, site);
        chords = new ChordSearch(front, site);
        floors = new ValleyFloors(front, site);
    }

    @Override
    public boolean finish(int node) {
        if (floors.releaseBefore(node)) {
            return false;
        }
        site.moveTo(node);
        double rise = scales.rise();
        boolean allHit = shootEachBranch(node);
        boolean slid = slide.offer(shot);
        Counter traced = site.plateaus.offerFromEnd(site, shot) || slid ? byVariation : byShot;
        if (allHit && !hasWaited(node) && shot.value <= front.value(node) + SURPRISE * rise) {
            traced.increment();
            return accept(node, shot);
        }
        return finishWithChords(node, rise, traced);
    }

    @Override
    public void conclude() {
        slide.reportIgnored();
    }

    /** Shoots from the prediction, and again from each neighbour whose gradient belongs to another family of paths.
     * Tells whether all shots converged: a family whose shot failed may still be the cheapest. */
    private boolean shootEachBranch(int node) {
        double px = front.gradientX(node);
        double py = front.gradientY(node);
        shot.clear();
        unmatched.clear();
        boolean allHit = shooter.shoot(px, py, shot, unmatched);
        double triedX = px;
        double triedY = py;
        double smallChange = Scales.KINK * Scales.KINK * scales.rate() * scales.leastBend();
        for (int k = 0; k < 8; k++) {
            int dx = NearestNeighborhood.DX[k];
            int dy = NearestNeighborhood.DY[k];
            int other = site.neighbor(dx, dy);
            if (other != MeshSpace.NONE && front.isAccepted(other)) {
                double qx = front.gradientX(other) - (site.nearCusp ? site.cusps.turnX(site.column, dx) : 0);
                double qy = front.gradientY(other) - (site.nearCusp ? site.cusps.turnY(site.row, dy) : 0);
                if (scales.squaredMomentum(qx - px, qy - py) > smallChange
                        && scales.exceeds(Scales.KINK, qx - px, qy - py, dx, dy)
                        && scales.exceeds(Scales.KINK, qx - triedX, qy - triedY, dx, dy)) {
                    allHit &= shooter.shoot(qx, qy, shot, unmatched);
                    triedX = qx;
                    triedY = qy;
                }
            }
        }
        return allHit;
    }

    private boolean finishWithChords(int node, double rise, Counter traced) {
        boolean matched = chords.search(chord);
        if (unmatched.value < chord.value - (matched ? CHORD_HANDICAP * rise : 0)) {
            chord.set(unmatched.value, unmatched.px, unmatched.py);
            matched = false;
        }
        boolean shotWins = shot.value <= chord.value + CHORD_HANDICAP * rise;
        Arrival best = shotWins ? shot : chord;
        if (best.value == Double.POSITIVE_INFINITY) {
            return postpone(node, best, best.value);
        }
        if (!shotWins
                && !matched
                && site.local.stepToEquilibrium().norm() < AT_EQUILIBRIUM
                && integrateToEquilibrium(node)) {
            byVariation.increment();
            return accept(node, chord);
        }
        if (!hasWaited(node) && !shotWins && !matched) {
            return postpone(node, best, floors.waitAt(best.value));
        }
        if (!hasWaited(node) && best.value > front.value(node) + SURPRISE * rise) {
            return postpone(node, best, best.value);
        }
        if (shotWins) {
            traced.increment();
        } else if (matched) {
            byVariation.increment();
        } else {
            byFallback.increment();
        }
        return accept(node, best);
    }

    /**
     * Replaces the chord by the trapezoid rule from the accepted neighbours, if there is a sound one. No chord follows
     * the spiral into a focus, but the gradient there is known to be nearly zero.
     */
    private boolean integrateToEquilibrium(int node) {
        shot.project(site.local, scales, front.gradientX(node), front.gradientY(node));
        double least = Double.POSITIVE_INFINITY;
        for (int dy = -1; dy <= 1; dy++) {
            for (int dx = -1; dx <= 1; dx++) {
                int other = front.acceptedAt(site.column + dx, site.row + dy);
                if (other != MeshSpace.NONE) {
                    double fall = (front.gradientX(other) + shot.px) * dx + (front.gradientY(other) + shot.py) * dy;
                    least = Math.min(least, front.value(other) - fall / 2);
                }
            }
        }
        boolean sound = least >= 0 && least < Double.POSITIVE_INFINITY;
        if (sound) {
            chord.clear();
            // At the end of a plateau its level is known, and the neighbours on a tight spiral are no guide.
            chord.keepCheaper(site.plateaus.raise(node, least, Double.POSITIVE_INFINITY), shot.px, shot.py);
        }
        return sound;
    }

    /**
     * Tells whether a node has come back after a postponement. Predictions are one-point updates, so the triangle mark
     * is free to say so; a newly accepted neighbour's prediction clears it, which earns the node another wait.
     */
    private boolean hasWaited(int node) {
        return front.isFromEdge(node);
    }

    private boolean accept(int node, Arrival arrival) {
        double value = site.plateaus.raise(node, arrival.value, scales.rise());
        // Within a cell of an equilibrium, the gradient is no larger than its change over a cell.
        if (scales.squaredMomentum(arrival.px, arrival.py)
                < Scales.KINK * Scales.KINK * scales.rate() * scales.rise()) {
            site.plateaus.startAtSaddle(site, arrival);
        }
        assign(node, arrival, value);
        return true;
    }

    private boolean postpone(int node, Arrival arrival, double key) {
        postponements.increment();
        assign(node, arrival, key);
        return false;
    }

    private void assign(int node, Arrival arrival, double value) {
        proposal.set(value, arrival.px, arrival.py, 0);
        front.assign(node, proposal, true);
    }
}
