package org.quasipot.tpt.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.tpt.internal.Elimination.Factors;
import org.quasipot.tpt.internal.Elimination.Goal;

class MultifrontalTest {
    private static final Domain SQUARE = new Domain(0, 1, 0, 1);

    private record Network(JumpChain chain, BitSet free, List<Reservoir> reservoirs) {
        Factors eliminate(int threads) {
            return new Multifrontal(threads).eliminate(chain, free, reservoirs, Goal.DENSITIES_AND_COMMITTORS);
        }
    }

    /** Random rates along both axes and one slanted offset, with a tenth of the nodes missing. */
    private static Network random(int nx, int ny, int dx, int dy) {
        SplittableRandom random = new SplittableRandom(31L * nx + ny);
        Mesh mesh = new Mesh(SQUARE, nx, ny);
        JumpChain chain = new JumpChain(mesh, 3 * mesh.size());
        BitSet free = new BitSet();
        List<Reservoir> reservoirs = List.of(new Reservoir(mesh.size()), new Reservoir(mesh.size()));
        for (int node = 0; node < mesh.size(); node++) {
            free.set(node, random.nextInt(10) > 0);
            reservoirs.get(random.nextInt(2)).connect(node, random.nextDouble(0.001, 0.01), random.nextDouble());
            for (int[] step : new int[][] {{1, 0}, {0, 1}, {dx, dy}}) {
                if (mesh.contains(mesh.column(node) + step[0], mesh.row(node) + step[1])) {
                    chain.link(node, node + step[0] + step[1] * nx, random.nextDouble(), random.nextDouble());
                }
            }
        }
        return new Network(chain, free, reservoirs);
    }

    private static DMatrixSparseCSC matrix(Network network) {
        JumpChain chain = network.chain;
        int size = chain.mesh().size();
        DMatrixSparseCSC matrix = new DMatrixSparseCSC(size, size, 7 * size);
        for (int node = 0; node < size; node++) {
            double diagonal = network.reservoirs.get(0).exit(node)
                    + network.reservoirs.get(1).exit(node);
            for (int jump = chain.first(node); jump != JumpChain.NONE; jump = chain.next(jump)) {
                int other = chain.target(jump);
                if (network.free.get(node) && network.free.get(other)) {
                    matrix.set(node, other, matrix.get(node, other) - chain.conductance(jump));
                    diagonal += chain.conductance(jump);
                }
            }
            matrix.set(node, node, diagonal);
        }
        return matrix;
    }

    private static double[] solve(DMatrixSparseCSC matrix, BitSet free, IntToDoubleFunction source) {
        DMatrixRMaj right = new DMatrixRMaj(matrix.numRows, 1);
        free.stream().forEach(node -> right.set(node, source.applyAsDouble(node)));
        DMatrixRMaj solution = new DMatrixRMaj(matrix.numRows, 1);
        assertThat(CommonOps_DSCC.solve(matrix, right, solution)).isTrue();
        return solution.data;
    }

    @ParameterizedTest
    @CsvSource({
        "3, 3, 1, 1",
        "40, 3, 1, -1",
        "3, 37, 1, 1",
        "24, 19, 1, -1",
        "21, 22, 3, 2",
        "30, 12, -2, 5",
        "200, 4, 199, 0",
        "9, 30, 1, 29"
    })
    void agreesWithEjml(int nx, int ny, int dx, int dy) {
        Network network = random(nx, ny, dx, dy);
        Factors factors = network.eliminate(1);
        DMatrixSparseCSC matrix = matrix(network);
        DMatrixSparseCSC transpose = CommonOps_DSCC.transpose(matrix, null, null);
        for (int t = 0; t < 2; t++) {
            Reservoir reservoir = network.reservoirs.get(t);
            // LU loses the condition number, under 1e4, times 1e-16 of values up to 1 and up to 1e3.
            assertThat(factors.committor(t))
                    .containsExactly(solve(matrix, network.free, reservoir::exit), within(1e-12));
            assertThat(factors.density(t))
                    .containsExactly(solve(transpose, network.free, reservoir::source), within(1e-9));
        }
    }

    /** Columns 1 to nx - 2 of a birth-death chain copied to each row, reversible for the density exp(-potential). */
    private static Network birthDeath(Mesh mesh, IntToDoubleFunction potential) {
        JumpChain chain = new JumpChain(mesh, 2 * mesh.size());
        BitSet free = new BitSet();
        List<Reservoir> ends = List.of(new Reservoir(mesh.size()), new Reservoir(mesh.size()));
        int last = mesh.nx() - 2;
        for (int row = 0; row < mesh.ny(); row++) {
            for (int i = 1; i <= last; i++) {
                int node = mesh.node(i, row);
                free.set(node);
                chain.link(node, node + 1, rate(potential, i, i + 1), rate(potential, i + 1, i));
                if (row > 0) {
                    chain.link(node, node - mesh.nx(), 1, 1);
                }
            }
            ends.get(0).connect(mesh.node(1, row), rate(potential, 1, 0), rate(potential, 0, 1));
            ends.get(1).connect(mesh.node(last, row), rate(potential, last, last + 1), 0);
        }
        return new Network(chain, free, ends);
    }

    private static double rate(IntToDoubleFunction potential, int from, int to) {
        return Math.exp((potential.applyAsDouble(from) - potential.applyAsDouble(to)) / 2);
    }

    private static double resistance(IntToDoubleFunction potential, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += Math.exp((potential.applyAsDouble(i) + potential.applyAsDouble(i + 1)) / 2);
        }
        return sum;
    }

    @Test
    void keepsRelativeAccuracyAcrossWellsThatLuWouldLose() {
        Mesh mesh = new Mesh(SQUARE, 301, 7);
        IntToDoubleFunction potential = i -> (400 + 0.5 * i) * Math.pow(Math.sin(Math.PI * i / 100), 2);
        Factors factors = birthDeath(mesh, potential).eliminate(2);
        double[] committor = factors.committor(1);
        double[] density = factors.density(0);
        double whole = resistance(potential, 0, 300);
        assertThat(committor[mesh.node(1, 3)]).isBetween(1e-240, 1e-220);
        for (int i = 1; i < 300; i++) {
            // Each of 300 rates carries the rounding of a potential of 500, which is 6e-14.
            assertThat(committor[mesh.node(i, 3)])
                    .isCloseTo(resistance(potential, 0, i) / whole, withinPercentage(1e-9));
            double expected = Math.exp(-potential.applyAsDouble(i)) * (resistance(potential, i, 300) / whole);
            if (expected > 1e-280) {
                assertThat(density[mesh.node(i, 3)]).isCloseTo(expected, withinPercentage(1e-9));
            }
        }
        assertThat(factors.traps().isEmpty()).isTrue();
    }

    @Test
    void reportsAWellTooDeepForADouble() {
        Mesh mesh = new Mesh(SQUARE, 201, 3);
        Factors factors = birthDeath(mesh, i -> 900 * Math.pow(Math.sin(Math.PI * i / 100), 2))
                .eliminate(1);
        assertThat(factors.traps().stream().map(mesh::column)).singleElement().matches(i -> i > 50 && i < 150);
        assertThat(factors.density(0)[mesh.node(100, 1)]).isZero();
    }

    @Test
    void givesTheSameBitsOnAnyNumberOfThreads() {
        // Long jumps make the first line thick enough for its rows to be shared too.
        Network network = random(130, 110, 7, 6);
        Factors alone = network.eliminate(1);
        Factors shared = network.eliminate(3);
        assertThat(shared.committor(0)).isEqualTo(alone.committor(0));
        assertThat(shared.density(1)).isEqualTo(alone.density(1));
    }

    @Test
    void fillsLessThanCutsAlongTheAxesWould() {
        Mesh mesh = Mesh.of(SQUARE, 129);
        Network network = birthDeath(mesh, i -> 0);
        // Diagonal cuts take 31/8 log2 N entries a node in the limit, and cuts along the axes twice that.
        assertThat((double) new Dissection(network.chain, network.free, 2).entries() / mesh.size())
                .isLessThan(1.2 * 31 / 8 * 7);
    }

    @Test
    void namesASmallerMeshWhenJumpsAreLong() {
        assertThat(largestThatFits(random(40, 40, 3, 2))).isLessThan(largestThatFits(random(40, 40, 1, 0)));
    }

    private static int largestThatFits(Network sample) {
        String message = catchThrowableOfType(
                        InvalidInputException.class,
                        () -> Multifrontal.requireMemory(Mesh.of(SQUARE, 20_000), sample.chain))
                .getMessage();
        return Integer.parseInt(message.replaceAll(".*largest that fits is (\\d+)x.*", "$1"));
    }
}
