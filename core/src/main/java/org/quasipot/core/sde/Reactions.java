package org.quasipot.core.sde;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.quasipot.core.InvalidInputException;

/**
 * The jumps of a reaction network. Reaction r changes the state by eps v_r, at the rate a_r(x) / eps, unless that would
 * take a count below zero. Instances are immutable.
 */
public final class Reactions {
    /** By reaction and species. */
    final int[][] changes;

    /** For each reaction, the species that it changes. */
    final int[][] changed;

    private final List<String> labels;
    private final SparseMap rates;

    /**
     * Describes reactions whose rates bring their derivatives; {@link ReactionBuilder} takes plain functions.
     *
     * @param labels what messages call each reaction
     * @param changes for each reaction, the products less the reactants of each species
     * @param rates one component for each reaction
     */
    public Reactions(List<String> labels, List<int[]> changes, SparseMap rates) {
        this.labels = List.copyOf(labels);
        this.changes = changes.stream().map(int[]::clone).toArray(int[][]::new);
        this.rates = rates;
        if (labels.size() != count() || rates.sparsity().components != count()) {
            throw new InvalidInputException("each reaction needs one label, one change and one rate");
        }
        if (changes.stream().anyMatch(change -> change.length != dimension())) {
            throw new InvalidInputException(
                    "a reaction's change needs one number for each of the " + dimension() + " species");
        }
        this.changed = changes.stream()
                .map(v -> IntStream.range(0, v.length).filter(i -> v[i] != 0).toArray())
                .toArray(int[][]::new);
    }

    /** Returns the number of species. */
    public int dimension() {
        return rates.sparsity().dimension;
    }

    /** Returns the number of reactions. */
    public int count() {
        return changes.length;
    }

    public String label(int reaction) {
        return labels.get(reaction);
    }

    /** Returns the products less the reactants of one species. */
    public int change(int reaction, int species) {
        return changes[reaction][species];
    }

    /** Returns a copy of v_r. */
    public int[] change(int reaction) {
        return changes[reaction].clone();
    }

    /** Returns the rates a_r, one component for each reaction. */
    public SparseMap rates() {
        return rates;
    }

    Reactions withRates(SparseMap other) {
        return new Reactions(labels, List.of(changes), other);
    }

    /** Returns H_p at p = 0: the sum of v_r a_r. */
    SparseMap drift() {
        double[][] weights = new double[dimension()][count()];
        for (int i = 0; i < weights.length; i++) {
            int species = i;
            Arrays.setAll(weights[i], r -> changes[r][species]);
        }
        return new Combination(List.of(weights), rates);
    }

    /** Returns H_pp at p = 0: the sum of v_r v_r^T a_r. */
    Covariance covariance() {
        List<Covariance.Entry> places = new ArrayList<>();
        List<double[]> weights = new ArrayList<>();
        for (Covariance.Entry place : Covariance.triangle(dimension())) {
            double[] products = new double[count()];
            Arrays.setAll(products, r -> (double) changes[r][place.row()] * changes[r][place.column()]);
            if (dimension() == 2 || Arrays.stream(products).anyMatch(product -> product != 0)) {
                places.add(place);
                weights.add(products);
            }
        }
        return new Covariance(places, new Combination(weights, rates));
    }
}
