package org.quasipot.experiments.internal.sweep;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.dynamics.Cycle;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.model.Model;

/**
 * Where the chosen attractor is at each value of a sweep. It is always followed from the start of the range, in steps
 * that halve where it moves fast, and needs no mesh. So every shard and every resumed run finds the same attractor
 * without hearing from the others. Threads may share it.
 */
final class Branch {
    /** Bounds the work between two values, should the steps stay short. */
    private static final int MOST_STEPS = 2000;

    /** Rounding can put an equilibrium on an edge this far outside, as a share of the domain. */
    private static final double ON_EDGE = 1e-9;

    /** The attractor's position at one value, or the reason why it has none. */
    record Sighting(Optional<Vec2> at, String note) {
        static Sighting none(String note) {
            return new Sighting(Optional.empty(), note);
        }
    }

    private final Sweep sweep;
    private final Range range;
    private final List<Sighting> sightings = new ArrayList<>();
    private @Nullable Trail trail;
    private @Nullable Sighting end;

    Branch(Sweep sweep) {
        this.sweep = sweep;
        this.range = sweep.range();
    }

    /** @throws InvalidInputException if no value of the range has an attractor to start from */
    synchronized Sighting at(int index) {
        while (sightings.size() <= index || (trail == null && sightings.size() < range.count())) {
            int next = sightings.size();
            if (end != null) {
                sightings.add(end);
            } else {
                sightings.add(
                        trail == null
                                ? start(range.value(next))
                                : follow(trail, range.value(next - 1), range.value(next)));
            }
        }
        if (trail == null) {
            throw new InvalidInputException("no value of " + range.parameter() + " has an attractor to follow. At "
                    + range.label(range.first()) + ": " + sightings.get(0).note());
        }
        return sightings.get(index);
    }

    private Sighting start(double value) {
        try {
            Model model = sweep.modelAt(value);
            PhasePortrait portrait = PhasePortrait.of(model.sde(), model.domain());
            Attractor chosen = sweep.from().choose(portrait);
            trail = chosen instanceof Cycle cycle
                    ? new CycleTrail(portrait, cycle)
                    : new PointTrail(model, chosen.at());
            return new Sighting(Optional.of(chosen.at()), "");
        } catch (InvalidInputException e) {
            return Sighting.none(SweepPoint.noteOn(e));
        }
    }

    private Sighting follow(Trail start, double from, double to) {
        Trail current = start;
        double shortest = Math.scalb(1.0, -current.mostHalvings());
        double done = 0;
        double stride = 1;
        for (int step = 0; done < 1; step++) {
            double share = Math.min(1, done + stride);
            double value = share == 1 ? to : from + share * (to - from);
            String near = near(value, (to - from) * Math.max(shortest, 1e-5));
            if (step == MOST_STEPS) {
                return end("The attractor moves too erratically to be followed " + near + ".");
            }
            Optional<Trail> next;
            Domain domain;
            try {
                Model model = sweep.modelAt(value);
                domain = model.domain();
                next = current.advance(model, stride <= shortest);
            } catch (InvalidInputException e) {
                return end("The attractor is not followed past " + range.label(value) + ". " + SweepPoint.noteOn(e));
            }
            if (next.isEmpty() && stride <= shortest) {
                return end("The attractor has vanished " + near + ", " + current.fate() + ".");
            } else if (next.isEmpty()) {
                stride = Math.max(shortest, (share - done) / 2);
            } else if (isOutside(next.get().at(), domain)) {
                return end("The attractor has left the domain, at " + next.get().at() + ". Widen it with --domain.");
            } else {
                current = next.get();
                done = share;
                stride *= 2;
            }
        }
        trail = current;
        return current.isStable()
                ? new Sighting(Optional.of(current.at()), "")
                : Sighting.none("The attractor has vanished: the equilibrium persists, but is not stable.");
    }

    private Sighting end(String note) {
        end = Sighting.none(note);
        return end;
    }

    /** Names a value with no more digits than its uncertainty allows. */
    private String near(double value, double uncertainty) {
        int decimals = (int) -Math.floor(Math.log10(Math.max(Math.abs(uncertainty), Double.MIN_NORMAL)));
        return "near "
                + range.label(BigDecimal.valueOf(value)
                        .setScale(decimals, RoundingMode.HALF_EVEN)
                        .doubleValue());
    }

    private static boolean isOutside(Vec2 point, Domain domain) {
        Vec2 inside = new Vec2(
                Math.max(domain.xMin(), Math.min(domain.xMax(), point.x())),
                Math.max(domain.yMin(), Math.min(domain.yMax(), point.y())));
        return domain.relativeDistance(point, inside) > ON_EDGE;
    }
}
