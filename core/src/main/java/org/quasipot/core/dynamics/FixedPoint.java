package org.quasipot.core.dynamics;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hipparchus.complex.Complex;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.sde.StochasticSystem;

/** A point at which the noiseless flow of n variables is at rest. {@link FlowSurvey} finds them. Immutable. */
public final class FixedPoint {
    private final double[] at;
    private final double[] jacobian;
    private final Equilibrium.Type type;
    private final Pinning pinning;
    private final int unstableDirections;
    private final double leadingRate;
    private final boolean linear;

    FixedPoint(double[] at, double[] jacobian, Equilibrium.Type type, Pinning pinning, double[] rates, boolean linear) {
        this.at = at;
        this.jacobian = jacobian;
        this.type = type;
        this.pinning = pinning;
        this.linear = linear;
        unstableDirections = (int) Arrays.stream(rates).filter(rate -> rate > 0).count();
        leadingRate = Arrays.stream(rates).max().orElse(Double.NaN);
    }

    /** Describes a zero of a field. */
    static FixedPoint of(UnitDrift drift, Field field, double[] root) {
        double[] jacobian = field.jacobianAt(root);
        List<Complex> eigenvalues = Spectrum.eigenvalues(jacobian, root.length);
        Equilibrium.Type type = Spectrum.classify(field, root, eigenvalues);
        boolean hyperbolic = type != Equilibrium.Type.NON_HYPERBOLIC;
        Pinning pinning = field instanceof Sliding sliding ? sliding.pinning() : Pinning.NONE;
        double[] at = drift.toReported(root, hyperbolic ? drift.grain() : Roots.SAME);
        StateSpace space = drift.space();
        for (int i = 0; i < at.length && drift.excess(root) <= Roots.ON_EDGE + drift.grain(); i++) {
            at[i] = Math.max(space.low(i), Math.min(space.high(i), at[i]));
        }
        space.project(at);
        return new FixedPoint(
                at,
                pinning == Pinning.NONE ? drift.system().jacobianAt(at) : drift.jacobianToModel(jacobian),
                type,
                pinning,
                eigenvalues.stream().mapToDouble(Complex::getReal).toArray(),
                hyperbolic && pinning == Pinning.NONE);
    }

    /**
     * Continues an equilibrium by Newton's method from a point near it, such as its place at a slightly different value
     * of a parameter. Lengths are shares of the box's sides. A start on a wall or a jump that holds the flow stays on it.
     *
     * @param reach the longest first step
     * @param ratio by which each later step must shrink; from 1 up, they need only stay within the reach
     * @return nothing if the iteration does not contract so, or ends behind a wall. The point may lie outside the box.
     */
    public static Optional<FixedPoint> near(StochasticSystem system, double[] start, double reach, double ratio) {
        UnitDrift drift = new UnitDrift(system);
        double[] x = drift.toUnits(start);
        Field field = Sliding.fieldAt(drift, x);
        double[] root = new Newton(drift, field).contract(x, reach, ratio);
        return root == null || !Roots.isAdmissible(drift, field, root)
                ? Optional.empty()
                : Optional.of(of(drift, field, root));
    }

    public double[] at() {
        return at.clone();
    }

    /** Returns the drift's Jacobian, by rows. At a pinned point it is that of the sliding flow, up to its normal rate. */
    public double[] jacobian() {
        return jacobian.clone();
    }

    /** Returns what the flow does nearby. With one variable, a point that repels is a saddle. */
    public Equilibrium.Type type() {
        return type;
    }

    public Pinning pinning() {
        return pinning;
    }

    public boolean isStable() {
        return type == Equilibrium.Type.STABLE_NODE || type == Equilibrium.Type.STABLE_FOCUS;
    }

    /** Returns the number of eigenvalues with a positive real part. */
    public int unstableDirections() {
        return unstableDirections;
    }

    /** Tells whether this is a saddle with one unstable direction, the kind that parts two basins. */
    public boolean isPass() {
        return type == Equilibrium.Type.SADDLE && unstableDirections == 1;
    }

    /** Tells whether the drift vanishes here and its Jacobian decides the stability, as prefactors require. */
    public boolean isHyperbolic() {
        return linear;
    }

    /** Returns the unit vector, in the units of a drift, along which the flow leaves this pass. */
    double[] leaving(UnitDrift drift) {
        return Dense.unit(drift.toUnits(Spectrum.eigenvector(jacobian, at.length, leadingRate)));
    }

    Equilibrium planar() {
        return new Equilibrium(Dense.point(at), Dense.planar(jacobian), type, pinning);
    }

    @Override
    public String toString() {
        return type.label() + " at " + Numbers.point(at);
    }
}
