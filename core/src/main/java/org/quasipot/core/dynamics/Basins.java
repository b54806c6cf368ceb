package org.quasipot.core.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.internal.Workers;

/**
 * Tells the basins of many points quickly, by what is already known downstream. The stable manifolds and unstable cycles
 * cut the domain into patches. Some trajectories are followed to their ends, and a patch in which all of them agree
 * takes their destination. Any other trajectory is then followed only until it enters such a patch. A boundary that
 * comes from outside the domain leaves its patch undecided, unless it cuts off so little that no trajectory meets it.
 * Immutable.
 */
public final class Basins {
    /** The index of no attractor. */
    public static final int NONE = -1;

    /** Cells along each side of the raster. A drawn manifold strays from the true one by under half of one. */
    private static final int CELLS = 1024;

    /** Trajectories start from this many points along each side. */
    private static final int LATTICE = 24;

    /** A few start before the others, and show them the way down a slow spiral. */
    private static final int FIRST_LATTICE = 5;

    /** After this many steps, enough to cross the domain several times, a trajectory may rely on those earlier ones. */
    private static final int TESTIMONY = 400;

    private static final int UNSEEN = -2;
    private static final int MIXED = -3;

    /** The patch of cells that a boundary touches, of those behind a wall, and of the outside. */
    private static final int BOUNDARY = 1;

    private final PhasePortrait portrait;
    private final StateSpace space;
    private final List<List<Vec2>> boundaries;
    private final int[] patches = new int[CELLS * CELLS];
    private final int[] destinations;

    private record Witness(int destination, BitSet patches) {}

    private Basins(PhasePortrait portrait, int threads) {
        this.portrait = portrait;
        space = portrait.space();
        boundaries = portrait.separatrices();
        boundaries.forEach(this::draw);
        for (int cell = 0; cell < patches.length && space.hasWalls(); cell++) {
            int row = cell / CELLS;
            patches[cell] =
                    space.allows(pointAt((cell % CELLS + 0.5) / CELLS, (row + 0.5) / CELLS)) ? patches[cell] : BOUNDARY;
        }
        destinations = new int[fill()];
        Arrays.fill(destinations, UNSEEN);
        destinations[BOUNDARY] = MIXED;
        try (Workers workers = new Workers(threads)) {
            hear(workers, portrait.attractors().stream().map(Attractor::at).toList());
            hear(workers, lattice(FIRST_LATTICE));
            hear(workers, lattice(LATTICE));
        }
    }

    private List<Vec2> lattice(int side) {
        List<Vec2> starts = new ArrayList<>();
        for (int row = 0; row < side; row++) {
            for (int column = 0; column < side; column++) {
                starts.add(pointAt((column + 0.47) / side, (row + 0.53) / side));
            }
        }
        starts.removeIf(start -> !space.allows(start));
        return starts;
    }

    /** Follows some trajectories, and only then records what they saw, so that none depends on another. */
    private void hear(Workers workers, List<Vec2> starts) {
        List<Witness> witnesses = new ArrayList<>();
        workers.runAll(starts, this::witness, witnesses::add);
        for (Witness seen : witnesses) {
            seen.patches().stream()
                    .forEach(patch -> destinations[patch] =
                            destinations[patch] == UNSEEN || destinations[patch] == seen.destination()
                                    ? seen.destination()
                                    : MIXED);
        }
    }

    /** Surveys a portrait's basins, which costs some 600 trajectories. The result is the same on any number of threads. */
    public static Basins of(PhasePortrait portrait, int threads) {
        return new Basins(portrait, threads);
    }

    /** Returns the index, among the portrait's attractors, of the one that the flow reaches from a point; or {@link #NONE}. */
    public int indexAt(Vec2 point) {
        if (!space.allows(point)) {
            return NONE;
        }
        int[] known = {UNSEEN};
        Optional<Attractor> end = portrait.destinationOf(point, at -> {
            known[0] = destinations[patchAt(at)];
            return known[0] >= NONE;
        });
        return known[0] >= NONE ? known[0] : indexOf(end);
    }

    /** Returns the known boundaries between basins. They are not wrapped, and may leave the domain. */
    public List<List<Vec2>> boundaries() {
        return boundaries.stream().map(List::copyOf).toList();
    }

    private Witness witness(Vec2 start) {
        BitSet visited = new BitSet();
        int[] steps = {0};
        int[] known = {UNSEEN};
        Optional<Attractor> end = portrait.destinationOf(start, at -> {
            visited.set(patchAt(at));
            known[0] = ++steps[0] > TESTIMONY ? destinations[patchAt(at)] : UNSEEN;
            return known[0] >= 0;
        });
        return new Witness(known[0] >= 0 ? known[0] : indexOf(end), visited);
    }

    private int indexOf(Optional<Attractor> attractor) {
        return attractor.map(portrait.attractors()::indexOf).orElse(NONE);
    }

    private Vec2 pointAt(double shareX, double shareY) {
        return new Vec2(space.low(0) + shareX * space.width(0), space.low(1) + shareY * space.width(1));
    }

    private int patchAt(Vec2 point) {
        int cell = cellAt(point.x(), point.y());
        return cell < 0 ? BOUNDARY : patches[cell];
    }

    private int cellAt(double x, double y) {
        double column = (space.wrap(0, x) - space.low(0)) / space.width(0) * CELLS;
        double row = (space.wrap(1, y) - space.low(1)) / space.width(1) * CELLS;
        return column >= 0 && column < CELLS && row >= 0 && row < CELLS ? CELLS * (int) row + (int) column : -1;
    }

    /** Marks the cells along a line, and those next to them. */
    private void draw(List<Vec2> line) {
        for (int k = 1; k < line.size(); k++) {
            Vec2 from = line.get(k - 1);
            Vec2 step = line.get(k).minus(from);
            int pieces = 1 + (int) (CELLS * space.relativeDistance(from, line.get(k)));
            for (int piece = 0; piece <= pieces; piece++) {
                Vec2 at = from.plus(step.times((double) piece / pieces));
                for (int j = -1; j <= 1; j++) {
                    for (int i = -1; i <= 1; i++) {
                        int cell = cellAt(at.x() + i * space.width(0) / CELLS, at.y() + j * space.width(1) / CELLS);
                        if (cell >= 0) {
                            patches[cell] = BOUNDARY;
                        }
                    }
                }
            }
        }
    }

    /** Numbers the connected patches of unmarked cells, and returns the next free number. */
    private int fill() {
        int next = BOUNDARY + 1;
        int[] stack = new int[patches.length];
        for (int seed = 0; seed < patches.length; seed++) {
            if (patches[seed] == 0) {
                int size = push(seed, next, stack, 0);
                while (size > 0) {
                    int cell = stack[--size];
                    size = cell % CELLS > 0 ? push(cell - 1, next, stack, size) : size;
                    size = cell % CELLS < CELLS - 1 ? push(cell + 1, next, stack, size) : size;
                    size = cell >= CELLS ? push(cell - CELLS, next, stack, size) : size;
                    size = cell + CELLS < patches.length ? push(cell + CELLS, next, stack, size) : size;
                }
                next++;
            }
        }
        return next;
    }

    private int push(int cell, int patch, int[] stack, int size) {
        if (patches[cell] != 0) {
            return size;
        }
        patches[cell] = patch;
        stack[size] = cell;
        return size + 1;
    }
}
