package org.quasipot.core.dynamics;

import java.util.Locale;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Vec2;

/**
 * An isolated point at which the flow rests, with the drift's Jacobian there.
 *
 * @param pinning what holds the flow there, if the drift does not vanish. The type and the Jacobian are then those of the
 *     flow along the wall or the jump, and the rate across it has only its sign for a meaning.
 */
public record Equilibrium(Vec2 at, Mat2 jacobian, Type type, Pinning pinning) {
    /** Creates a zero of the drift. */
    public Equilibrium(Vec2 at, Mat2 jacobian, Type type) {
        this(at, jacobian, type, Pinning.NONE);
    }

    /** What the linearised flow does. A repeated eigenvalue makes a node. */
    public enum Type {
        STABLE_NODE,
        STABLE_FOCUS,
        SADDLE,
        UNSTABLE_NODE,
        UNSTABLE_FOCUS,
        /** An eigenvalue has no real part, as far as rounding lets one tell, or the Jacobian does not exist. */
        NON_HYPERBOLIC;

        /** Returns the name in plain words, such as {@code stable node}. */
        public String label() {
            return this == NON_HYPERBOLIC
                    ? "non-hyperbolic point"
                    : name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    public boolean isStable() {
        return type == Type.STABLE_NODE || type == Type.STABLE_FOCUS;
    }

    public boolean isSaddle() {
        return type == Type.SADDLE;
    }

    /** Tells whether the flow leaves in every direction. */
    public boolean isRepelling() {
        return type == Type.UNSTABLE_NODE || type == Type.UNSTABLE_FOCUS;
    }
}
