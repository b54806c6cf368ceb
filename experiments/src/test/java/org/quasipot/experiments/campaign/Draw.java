package org.quasipot.experiments.campaign;

import java.util.Arrays;
import java.util.SplittableRandom;

/** The random numbers of one model. */
final class Draw {
    private final SplittableRandom random;

    Draw(long seed) {
        random = new SplittableRandom(seed);
    }

    double between(double low, double high) {
        return random.nextDouble(low, high);
    }

    /** Returns a number whose logarithm is uniform. */
    double scale(double low, double high) {
        return Math.exp(between(Math.log(low), Math.log(high)));
    }

    boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    double sign() {
        return chance(0.5) ? 1 : -1;
    }

    /** Fills each %s of a text with a number in brackets, to all its digits. */
    static String fill(String text, double... numbers) {
        return text.formatted(
                Arrays.stream(numbers).mapToObj(number -> "(" + number + ")").toArray());
    }
}
