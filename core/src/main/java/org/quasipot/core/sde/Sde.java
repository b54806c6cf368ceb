package org.quasipot.core.sde;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.Boundary;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Inequality;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshSpace;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.sde.internal.Blocks;

/**
 * The Ito equation dX = b(X) dt + sqrt(eps) sigma(X) dW in the plane. Its quasipotential U solves b . grad U + grad U .
 * A grad U / 2 = 0 with A = sigma sigma^T, and its stationary density behaves as exp(-U / eps).
 *
 * <p>For a reaction network, b and A are H_p and H_pp at p = 0, and U solves H(x, grad U) = 0 for its {@link
 * #hamiltonian()}. A method that reads only b and A must therefore check the {@link #features()}.
 *
 * @param drift the two components of b
 * @param covariance the three entries of A: xx, xy and yy
 * @param singularNoise whether A is known to be singular everywhere
 */
public record Sde(
        SmoothMap drift,
        SmoothMap covariance,
        Boundary boundary,
        Optional<Reactions> reactions,
        Breaks breaks,
        boolean singularNoise) {
    private static final double SINGULAR = NoiseFactor.SINGULAR;

    public Sde {
        if (drift.components() != 2 || covariance.components() != 3) {
            throw new InvalidInputException("a drift has 2 components and a covariance 3 (xx, xy, yy), not "
                    + drift.components() + " and " + covariance.components());
        }
    }

    /** Creates a diffusion with no walls and no periodic axes. */
    public Sde(SmoothMap drift, SmoothMap covariance) {
        this(drift, covariance, Boundary.NONE, Optional.empty(), Breaks.NONE, isConstantAndSingular(covariance));
    }

    private static boolean isConstantAndSingular(SmoothMap covariance) {
        return covariance.isConstant()
                && covariance.components() == 3
                && NoiseFactor.isSingularAt(Covariance.planar(covariance), List.of(new double[2]));
    }

    /** Returns the equation with sigma = I. */
    public static Sde of(SmoothMap drift) {
        return of(drift, Mat2.IDENTITY);
    }

    /** Returns the equation with a constant, symmetric covariance. */
    public static Sde of(SmoothMap drift, Mat2 covariance) {
        if (Math.abs(covariance.xy() - covariance.yx()) > SINGULAR * Math.sqrt(covariance.xx() * covariance.yy())) {
            throw new InvalidInputException("a covariance must be symmetric, and " + covariance + " is not");
        }
        return new Sde(drift, new ConstantMap(2, new double[] {covariance.xx(), covariance.xy(), covariance.yy()}));
    }

    /** Tells whether a covariance is finite and positive definite, so that noise can push in every direction. */
    public static boolean isRegular(double xx, double xy, double yy) {
        return xx > 0 && yy > 0 && Double.isFinite(xx + yy) && (xy / xx) * (xy / yy) < 1 - SINGULAR;
    }

    /** Returns the same equation with other walls and periods. */
    public Sde withBoundary(Boundary other) {
        return new Sde(drift, covariance, other, reactions, breaks, singularNoise);
    }

    /** Returns the curves across which the drift jumps. */
    public List<Inequality> switches() {
        return breaks.jumps();
    }

    /** Returns what sets this apart from a diffusion with regular noise in the whole plane. */
    public Set<Feature> features() {
        return Feature.setOf(
                singularNoise,
                reactions.isPresent(),
                !boundary.walls().isEmpty(),
                !boundary.periods().isEmpty());
    }

    public Hamiltonian hamiltonian() {
        return reactions
                .<Hamiltonian>map(ReactionHamiltonian::new)
                .orElseGet(() -> new DiffusionHamiltonian(SparseMap.of(drift), Covariance.planar(covariance)));
    }

    /** Returns the state space on a domain; see {@link Boundary#on(double[], double[])}. */
    public StateSpace space(Domain domain) {
        return boundary.on(domain);
    }

    /** Returns the nodes of a mesh as they lie in the state space. With walls, this tests every node. */
    public MeshSpace on(Mesh mesh) {
        return space(mesh.domain()).on(mesh);
    }

    /** Returns this equation on a domain, in the form that methods for any number of variables take. */
    public StochasticSystem system(Domain domain) {
        return new StochasticSystem(
                space(domain), SparseMap.of(drift), Covariance.planar(covariance), reactions, breaks);
    }

    public boolean hasConstantNoise() {
        return covariance.isConstant();
    }

    public Vec2 driftAt(Vec2 point) {
        double[] b = new double[2];
        drift.values(point.x(), point.y(), b);
        return new Vec2(b[0], b[1]);
    }

    public Mat2 jacobianAt(Vec2 point) {
        double[] b = new double[6];
        drift.firstOrder(point.x(), point.y(), b);
        return Blocks.jacobian(b);
    }

    public Mat2 covarianceAt(Vec2 point) {
        double[] a = new double[3];
        covariance.values(point.x(), point.y(), a);
        return Blocks.matrix(a, 0);
    }
}
