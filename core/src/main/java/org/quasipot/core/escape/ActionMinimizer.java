package org.quasipot.core.escape;

import java.util.Optional;
import org.quasipot.core.escape.DiscreteAction.Step;
import org.quasipot.core.sde.Sde;

/**
 * Minimises the action on a fixed time grid by the Levenberg-Marquardt method. It uses the whole Hessian rather than the
 * Gauss-Newton part, so it converges quadratically, and can tell a minimum from a path that is only stationary.
 */
final class ActionMinimizer {
    /** A gain below this share of the action is lost in the rounding of the sum. */
    private static final double ROUNDING = 1e-13;

    /** At a kink the iteration stalls short of rounding. Within this share, an undamped step is still safe. */
    private static final double CLOSE = 1e-6;

    /** Bounds the work on one grid, as steps times segments. */
    private static final int BUDGET = 300_000;

    private static final int FEWEST_STEPS = 12;

    /** The weakest damping, as a share of the squared slowest rate: it changes a step by about that share. */
    private static final double WEAKEST = 1e-4;

    private static final double DAMPING_FACTOR = 4;

    private final Sde sde;
    private final double weakest;

    /**
     * Where a minimisation ended.
     *
     * @param polished the path after one more undamped step, if that is safe
     * @param shortfall how much lower Newton's method expects the minimum: infinite if the path is not near one
     */
    record Minimum(TimedPath path, TimedPath polished, double action, double shortfall) {}

    ActionMinimizer(Sde sde, double slowestRate) {
        this.sde = sde;
        weakest = WEAKEST * slowestRate * slowestRate;
    }

    Minimum minimize(TimedPath guess) {
        DiscreteAction action = new DiscreteAction(sde, guess);
        double damping = 0;
        int steps = Math.max(FEWEST_STEPS, BUDGET / guess.segments());
        while (steps-- > 0 && Double.isFinite(action.value())) {
            Optional<Step> step = action.step(damping);
            if (step.isPresent() && step.get().gain() < ROUNDING * action.value()) {
                break;
            }
            DiscreteAction trial =
                    step.isPresent() ? new DiscreteAction(sde, step.get().path()) : action;
            if (trial.value() < action.value()) {
                action = trial;
                damping = damping > weakest ? damping / DAMPING_FACTOR : 0;
            } else {
                damping = Math.max(weakest, damping * DAMPING_FACTOR);
            }
        }
        return finish(action);
    }

    /** The ends of a path hardly count in its action, but do in the prefactor. A last undamped step settles them. */
    private Minimum finish(DiscreteAction action) {
        Optional<Step> last = action.step(0);
        double shortfall = last.map(Step::gain).orElse(Double.POSITIVE_INFINITY);
        boolean settled = shortfall < CLOSE * action.value();
        return new Minimum(
                action.path(), settled ? last.orElseThrow().path() : action.path(), action.value(), shortfall);
    }
}
