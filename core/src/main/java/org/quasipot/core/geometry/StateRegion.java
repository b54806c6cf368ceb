package org.quasipot.core.geometry;

import java.util.List;

/** A set of states of any number of variables, with the smooth functions that bound it. */
public interface StateRegion {
    boolean contains(double[] x);

    /** Returns the closure of the set as a union of pieces, in each of which all its inequalities hold. */
    List<List<Inequality>> pieces();

    /** Returns the same set, if it has two variables, as a region of the plane. */
    default Region planar() {
        return (x, y) -> contains(new double[] {x, y});
    }

    /** Returns the states that obey all of some inequalities. */
    static StateRegion of(Inequality... all) {
        List<Inequality> piece = List.of(all);
        return new StateRegion() {
            @Override
            public boolean contains(double[] x) {
                return piece.stream().allMatch(inequality -> inequality.value(x) >= 0);
            }

            @Override
            public List<List<Inequality>> pieces() {
                return List.of(piece);
            }
        };
    }
}
