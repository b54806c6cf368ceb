package org.quasipot.core.sde;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.Inequality;
import org.quasipot.core.geometry.StateSpace;

/** What a reaction network must satisfy, and the walls that it brings. */
final class Networks {
    private Networks() {}

    /** Refuses a faulty network, and returns the space with a wall where each count is zero. */
    static StateSpace checkedSpace(StateSpace space, List<String> species, Reactions reactions) {
        int n = space.dimension();
        if (species.size() != n || reactions.dimension() != n) {
            throw new InvalidInputException("the space has " + n + " variables, but there are " + species.size()
                    + " names of species, and the reactions have " + reactions.dimension());
        }
        if (!space.boundary().periods().isEmpty()) {
            throw new InvalidInputException("a count cannot be periodic");
        }
        requireNothingConserved(species, reactions);
        return space.withWalls(IntStream.range(0, n)
                .filter(i -> space.walls().stream().noneMatch(wall -> isWallAtZero(wall, i, n)))
                .mapToObj(i -> Inequality.linear(species.get(i) + " >= 0", unit(i, n), 0))
                .toList());
    }

    private static double[] unit(int axis, int n) {
        double[] unit = new double[n];
        unit[axis] = 1;
        return unit;
    }

    private static boolean isWallAtZero(Inequality wall, int axis, int n) {
        double[] gradient = new double[n];
        return wall.isFlat()
                && wall.gradient(new double[n], gradient) == 0
                && IntStream.range(0, n).allMatch(i -> i == axis ? gradient[i] > 0 : gradient[i] == 0);
    }

    private static void requireNothingConserved(List<String> species, Reactions reactions) {
        conserved(reactions).ifPresent(weights -> {
            List<Integer> involved = IntStream.range(0, weights.length)
                    .filter(i -> weights[i].signum() != 0)
                    .boxed()
                    .toList();
            String last = species.get(involved.get(involved.size() - 1));
            throw new InvalidInputException(
                    involved.size() == 1
                            ? "no reaction changes " + last
                                    + ", so it is conserved. Remove that species, and make it a parameter"
                            : "the reactions conserve " + sum(weights, involved, species)
                                    + ". Remove a species, such as " + last + ": make the total a parameter, and write "
                                    + last + " in the rates in terms of it");
        });
    }

    private static String sum(BigInteger[] weights, List<Integer> involved, List<String> species) {
        StringBuilder text = new StringBuilder();
        int sign = weights[involved.get(0)].signum();
        for (int i : involved) {
            text.append(text.isEmpty() ? "" : weights[i].signum() == sign ? " + " : " - ");
            text.append(weights[i].abs().equals(BigInteger.ONE) ? "" : weights[i].abs() + " ");
            text.append(species.get(i));
        }
        return text.toString();
    }

    /**
     * Returns whole numbers w with w . v_r = 0 for every reaction, if there are any. It starts from all species, and for
     * each reaction eliminates one candidate from the others, in exact arithmetic.
     */
    private static Optional<BigInteger[]> conserved(Reactions reactions) {
        int n = reactions.dimension();
        List<BigInteger[]> candidates = new ArrayList<>();
        for (int i = 0; i < n; i++) {
            candidates.add(Arrays.stream(unit(i, n))
                    .mapToObj(entry -> BigInteger.valueOf((long) entry))
                    .toArray(BigInteger[]::new));
        }
        for (int r = 0; r < reactions.count(); r++) {
            List<BigInteger[]> kept = new ArrayList<>();
            BigInteger[] pivot = null;
            for (BigInteger[] w : candidates) {
                BigInteger change = change(w, reactions, r);
                if (change.signum() == 0) {
                    kept.add(w);
                } else if (pivot == null) {
                    pivot = w;
                } else {
                    kept.add(reduced(change(pivot, reactions, r), w, change, pivot));
                }
            }
            candidates = kept;
        }
        return candidates.stream().findFirst();
    }

    private static BigInteger change(BigInteger[] weights, Reactions reactions, int r) {
        return Arrays.stream(reactions.changed[r])
                .mapToObj(i -> weights[i].multiply(BigInteger.valueOf(reactions.change(r, i))))
                .reduce(BigInteger.ZERO, BigInteger::add);
    }

    /** Returns a u - b w without its common factor. */
    private static BigInteger[] reduced(BigInteger a, BigInteger[] u, BigInteger b, BigInteger[] w) {
        BigInteger[] result = new BigInteger[u.length];
        Arrays.setAll(result, i -> a.multiply(u[i]).subtract(b.multiply(w[i])));
        BigInteger common = Arrays.stream(result).reduce(BigInteger.ZERO, BigInteger::gcd);
        Arrays.setAll(result, i -> result[i].divide(common));
        return result;
    }
}
