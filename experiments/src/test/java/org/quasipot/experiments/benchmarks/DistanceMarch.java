package org.quasipot.experiments.benchmarks;

import java.util.Arrays;

/**
 * The yardstick's work: the distance from the middle of a 1025 x 1025 mesh to its inner nodes, by first-order fast
 * marching with a textbook binary heap. It shares no code with the solvers, so tuning them does not move it. Tuning
 * it would change the unit of every published time.
 */
final class DistanceMarch {
    static final int SIDE = 1025;

    private static final int NODES = SIDE * SIDE;
    private static final int[] TO_NEIGHBOUR = {1, -1, SIDE, -SIDE};
    private static final int ROOT = 1;
    private static final int ABSENT = 0;

    private final double[] distance = new double[NODES];
    private final boolean[] known = new boolean[NODES];
    private final int[] queue = new int[NODES];
    private final int[] placeInQueue = new int[NODES];
    private int queued;

    /** Marches, and returns the distance in cells to the first inner node. */
    double run() {
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        improve(NODES / 2, 0);
        while (queued > 0) {
            int nearest = takeNearest();
            known[nearest] = true;
            for (int offset : TO_NEIGHBOUR) {
                int neighbour = nearest + offset;
                if (!known[neighbour] && isInner(neighbour)) {
                    improve(neighbour, upwindDistance(neighbour));
                }
            }
        }
        return distance[SIDE + 1];
    }

    private static boolean isInner(int node) {
        int column = node % SIDE;
        return node > SIDE && node < NODES - SIDE && column != 0 && column != SIDE - 1;
    }

    /** Solves (d - horizontal)^2 + (d - vertical)^2 = 1, or steps along one axis where that has no upwind root. */
    private double upwindDistance(int node) {
        double horizontal = Math.min(distance[node - 1], distance[node + 1]);
        double vertical = Math.min(distance[node - SIDE], distance[node + SIDE]);
        double difference = Math.abs(horizontal - vertical);
        if (difference >= 1) {
            return 1 + Math.min(horizontal, vertical);
        }
        return (horizontal + vertical + Math.sqrt(2 - difference * difference)) / 2;
    }

    private void improve(int node, double candidate) {
        if (candidate < distance[node]) {
            distance[node] = candidate;
            siftUp(node, placeInQueue[node] == ABSENT ? ++queued : placeInQueue[node], candidate);
        }
    }

    private void siftUp(int node, int from, double key) {
        int place = from;
        for (; place > ROOT && distance[queue[place / 2]] > key; place /= 2) {
            seat(queue[place / 2], place);
        }
        seat(node, place);
    }

    private int takeNearest() {
        int nearest = queue[ROOT];
        int displaced = queue[queued--];
        int place = ROOT;
        for (int below = 2 * place; below <= queued; below = 2 * place) {
            if (below < queued && distance[queue[below + 1]] < distance[queue[below]]) {
                below++;
            }
            if (distance[queue[below]] >= distance[displaced]) {
                break;
            }
            seat(queue[below], place);
            place = below;
        }
        seat(displaced, place);
        return nearest;
    }

    private void seat(int node, int place) {
        queue[place] = node;
        placeInQueue[node] = place;
    }
}
