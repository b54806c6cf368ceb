package org.quasipot.core.march.internal;

import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.sde.Sde;
import org.quasipot.core.sde.internal.Samples;

/** What to tell a user whose noise vanishes in some direction at an equilibrium, as where a population is extinct. */
public final class SingularNoise {
    private static final int SAMPLES = 100;

    private SingularNoise() {}

    public static boolean isAt(Sde sde, Vec2 point) {
        Mat2 a = sde.covarianceAt(point);
        return !Sde.isRegular(a.xx(), a.xy(), a.yy());
    }

    /** Returns the message that refuses a march from such an attractor. */
    public static String onStart(Sde sde, Domain domain, Vec2 attractor) {
        boolean everywhere = Samples.over(domain, SAMPLES).stream().allMatch(point -> isAt(sde, point));
        if (everywhere) {
            return "the noise is singular, and near the attractor " + attractor
                    + " the drift does not carry it into the"
                    + " other variable, so the state cannot leave a curve. Give each variable noise of its own, or"
                    + " remove the one that the noise does not reach";
        }
        return "the noise covariance is singular or not positive definite at the attractor " + attractor
                + ", so no quasipotential starts there. If that is an absorbing state, such as extinction, find the way"
                + " into it: start from another attractor, or use a domain that leaves it out";
    }
}
