package org.quasipot.core.march;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshSpace;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.sde.Sde;

/**
 * The state of one march, as its parts see it: each node's label, value and gradient, in mesh units. A node goes from
 * unknown to considered to accepted; one behind a wall, or where the equation is undefined, is left out from the start.
 */
public final class Front {
    /** The value and gradient, the heap slot and the label. */
    static final int BYTES_PER_NODE = 3 * Double.BYTES + Integer.BYTES + Byte.BYTES;

    private static final byte UNKNOWN = 0;
    private static final byte CONSIDERED_FROM_NODE = 1;
    private static final byte CONSIDERED_FROM_EDGE = 2;
    private static final byte ACCEPTED = 3;
    private static final byte LEFT_OUT = 4;
    private static final int NO_NODE = -1;

    private final Problem problem;
    private final Mesh mesh;
    private final MeshSpace space;
    private final MeshSde sde;

    /** Value, x slope and y slope of each node, side by side so that one cache line serves all three. */
    private final double[] jets;

    private final byte[] labels;
    private final NodeHeap heap;
    private final List<Integer> planted = new ArrayList<>();
    private final Map<String, Counter> counters = new LinkedHashMap<>();
    private final Map<Class<?>, Object> shared = new HashMap<>();
    private final List<Notice> notices = new ArrayList<>();
    private int finishing = NO_NODE;
    private int accepted;
    private boolean hasUndefinedNodes;
    private final FalseWells falseWells = new FalseWells(this);

    /** Keeps the compiler from dropping the reads of {@link #prefetchAround}. */
    @SuppressWarnings("unused")
    private double prefetched;

    private double boundaryLevel = Double.POSITIVE_INFINITY;

    /** Creates a front on which no node has a value yet. The {@link Marcher} does this; so may a test of a part. */
    public Front(Problem problem) {
        this.problem = problem;
        mesh = problem.mesh();
        space = problem.sde().on(mesh);
        sde = new MeshSde(problem.sde(), mesh);
        jets = new double[3 * mesh.size()];
        labels = new byte[mesh.size()];
        heap = new NodeHeap(mesh.size());
        leaveOutUndefinedNodes();
    }

    private void leaveOutUndefinedNodes() {
        int count = 0;
        int first = NO_NODE;
        boolean noiseVaries = !sde.hasConstantNoise();
        boolean needsRegularNoise =
                !problem.sde().singularNoise() && problem.sde().reactions().isEmpty();
        double[] scratch = new double[3];
        for (int row = 0, node = 0; row < mesh.ny(); row++) {
            for (int column = 0; column < mesh.nx(); column++, node++) {
                jets[3 * node] = Double.POSITIVE_INFINITY;
                if (!space.isPlain() && space.node(column, row) != node) {
                    labels[node] = LEFT_OUT;
                    continue;
                }
                sde.drift(column, row, scratch);
                boolean defined = Double.isFinite(scratch[0] + scratch[1]);
                if (defined && noiseVaries) {
                    sde.covariance(column, row, scratch);
                    defined = needsRegularNoise
                            ? Sde.isRegular(scratch[0], scratch[1], scratch[2])
                            : Double.isFinite(scratch[0] + scratch[1] + scratch[2]);
                }
                if (!defined) {
                    labels[node] = LEFT_OUT;
                    first = count++ == 0 ? node : first;
                }
            }
        }
        hasUndefinedNodes = count > 0;
        if (hasUndefinedNodes) {
            report(MarchNotice.NODES_LEFT_OUT.note(count, mesh.position(first)));
        }
    }

    public Problem problem() {
        return problem;
    }

    public Mesh mesh() {
        return mesh;
    }

    /** Returns the nodes' neighbours among walls and periodic axes. The duplicates on a seam are left out. */
    public MeshSpace space() {
        return space;
    }

    public MeshSde sde() {
        return sde;
    }

    /** Returns a node's final or tentative value: infinity while it has none. */
    public double value(int node) {
        return jets[3 * node];
    }

    /** Returns the change of U per column. */
    public double gradientX(int node) {
        return jets[3 * node + 1];
    }

    /** Returns the change of U per row. */
    public double gradientY(int node) {
        return jets[3 * node + 2];
    }

    public boolean isUnknown(int node) {
        return labels[node] == UNKNOWN;
    }

    public boolean isConsidered(int node) {
        return labels[node] == CONSIDERED_FROM_NODE || labels[node] == CONSIDERED_FROM_EDGE;
    }

    /** Tells whether a node can still take offers: it is unknown or considered. */
    public boolean isOpen(int node) {
        return labels[node] < ACCEPTED;
    }

    public boolean isAccepted(int node) {
        return labels[node] == ACCEPTED;
    }

    /** Returns the node in a column and a row, which are wrapped, if it is accepted; or else {@link MeshSpace#NONE}. */
    public int acceptedAt(int column, int row) {
        int node = space.node(column, row);
        return node != MeshSpace.NONE && isAccepted(node) ? node : MeshSpace.NONE;
    }

    /** Tells whether a considered node has its tentative value from a triangle update. */
    public boolean isFromEdge(int node) {
        return labels[node] == CONSIDERED_FROM_EDGE;
    }

    public boolean hasTouchedBoundary() {
        return boundaryLevel < Double.POSITIVE_INFINITY;
    }

    double boundaryLevel() {
        return boundaryLevel;
    }

    /** Returns the most by which a node's tangent plane changes within a cell. */
    public double slope(int node) {
        return Math.abs(gradientX(node)) + Math.abs(gradientY(node));
    }

    public int acceptedCount() {
        return accepted;
    }

    /** Accepts an open node with the value and gradient that a {@link Seed} knows for it. */
    public void plant(int node, double value, double gradientX, double gradientY) {
        store(node, value, gradientX, gradientY);
        planted.add(node);
        accept(node);
    }

    /** Gives an open node a tentative value, without asking the accept rule. */
    public void assign(int node, Proposal proposal, boolean fromEdge) {
        store(node, proposal.value(), proposal.gradientX(), proposal.gradientY());
        labels[node] = fromEdge ? CONSIDERED_FROM_EDGE : CONSIDERED_FROM_NODE;
        if (node != finishing) {
            heap.put(node, proposal.value());
        }
    }

    /** Returns the tally with this name, which is written in snake case. */
    public Counter counter(String name) {
        return counters.computeIfAbsent(name, unused -> new Counter());
    }

    /** Returns this march's one object of a type, which the first part to ask for it makes. Parts share work through it. */
    public <T> T shared(Class<T> type, Function<Front, T> maker) {
        if (!shared.containsKey(type)) {
            shared.put(type, maker.apply(this));
        }
        return type.cast(shared.get(type));
    }

    /** Adds a sentence to {@link Solution#warnings}. */
    public void warn(String warning) {
        report(MarchNotice.SOLVER_WARNING.warning(warning));
    }

    /** Adds to {@link Solution#notices}. */
    public void report(Notice notice) {
        notices.add(notice);
    }

    private void store(int node, double value, double gradientX, double gradientY) {
        jets[3 * node] = value;
        jets[3 * node + 1] = gradientX;
        jets[3 * node + 2] = gradientY;
    }

    /** Returns the planted nodes, lowest first. */
    int[] planted() {
        return planted.stream()
                .sorted(Comparator.comparingDouble(this::value))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    boolean hasConsidered() {
        return !heap.isEmpty();
    }

    int takeLowest() {
        prefetchAround(heap.peek());
        finishing = heap.pop();
        return finishing;
    }

    /**
     * Reads the memory of a node's neighbours all at once. On a fine mesh the front outgrows the cache, and these misses
     * then overlap with each other and with the heap's work, where the parts would wait for each in turn.
     */
    private void prefetchAround(int node) {
        int nx = mesh.nx();
        if (node > nx && node < labels.length - nx - 1) {
            for (int middle = node - nx; middle <= node + nx; middle += nx) {
                prefetched += jets[3 * middle - 3] + jets[3 * middle + 5] + (labels[middle] + heap.ticket(middle));
            }
        }
    }

    void putBack(int node) {
        finishing = NO_NODE;
        if (value(node) < Double.POSITIVE_INFINITY) {
            heap.put(node, value(node));
        } else {
            labels[node] = UNKNOWN;
        }
    }

    void accept(int node) {
        labels[node] = ACCEPTED;
        accepted++;
        falseWells.watch(node);
        if (value(node) < boundaryLevel && space.isOnOpenEdge(node)) {
            boundaryLevel = value(node);
        }
    }

    /** Says which nodes a march that ran to its end did not reach. Beyond undefined nodes, U may well exist. */
    void reportUnreached() {
        int count = 0;
        int first = NO_NODE;
        for (int node = 0; node < labels.length; node++) {
            if (isOpen(node)) {
                first = count++ == 0 ? node : first;
            }
        }
        if (count > 0) {
            Notice unreached = MarchNotice.NODES_UNREACHED.warning(count, mesh.position(first));
            report(hasUndefinedNodes ? unreached : unreached.asNote());
        }
    }

    /** Ends the march: its values are checked, and the solution takes over the arrays. */
    Solution toSolution() {
        falseWells.find(heap).ifPresent(this::report);
        new RisesAlongFlow(this).find().ifPresent(this::report);
        new ThinWalls(this).find().ifPresent(this::report);
        int valued = 0;
        for (int node = 0; node < labels.length; node++) {
            int original = space.canonical(node);
            if (isAccepted(original)) {
                store(node, value(original), gradientX(original), gradientY(original));
                valued++;
            } else {
                store(node, Double.NaN, Double.NaN, Double.NaN);
            }
        }
        Map<String, Long> counts = new LinkedHashMap<>();
        counters.forEach((name, counter) -> counts.put(name, counter.count()));
        return new Solution(problem, space, jets, valued, boundaryLevel, counts, notices);
    }
}
