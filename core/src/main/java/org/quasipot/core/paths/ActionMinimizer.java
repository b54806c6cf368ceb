package org.quasipot.core.paths;

import java.util.Optional;
import org.quasipot.core.internal.Workers;

/**
 * Minimises the action on a fixed time grid. It uses the whole Hessian rather than the Gauss-Newton part, so it converges
 * quadratically, and can tell a minimum from a path that is only stationary.
 */
final class ActionMinimizer {
    /** A gain below this share of the action is lost in the rounding of the sum. */
    private static final double ROUNDING = 1e-13;

    /** From a path that is near a solution, Newton's method needs a quarter of these steps, or half of them across a kink. */
    private static final int NEWTON_STEPS = 16;

    /** The weakest damping, as a share of the squared slowest rate: it changes a step by about that share. */
    private static final double WEAKEST = 1e-3;

    private static final double DAMPING_FACTOR = 4;

    /** The steps that may follow one that failed, to bring it back to the bottom of a curved valley. */
    private static final int CORRECTIONS = 2;

    /** Across a kink, this many steps in a row that each gain less than a share of the action, over the squared segments, are a stall. */
    private static final int STALLED_STEPS = 6;

    private static final double STALLED = 1e-3;

    /** Within this share of the action, an undamped step is safe even at a kink. */
    private static final double SAFE = 1e-6;

    private final Setting setting;
    private final Goal goal;
    private final double delta;
    private final boolean singular;
    private final Polygon start;
    private final DiscreteAction action;

    /**
     * Prepares to minimise from a path.
     *
     * @param singular whether H_pp has no inverse without added noise
     */
    ActionMinimizer(Setting setting, Goal goal, Polygon start, double delta, boolean singular) {
        this.setting = setting;
        this.goal = goal;
        this.delta = delta;
        this.singular = singular && delta == 0;
        this.start = start;
        action = new DiscreteAction(setting, goal, start, delta, this.singular ? Setting.LEAST_DELTA : 0);
    }

    /** Takes full steps in positions and momenta. That is fast near a minimum, however stiff, and fails far from one. */
    Minimum newton() {
        Polygon path = start;
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0, setbacks = 0; k < NEWTON_STEPS && setbacks < 3; k++) {
            Workers.stopIfAbandoned();
            DiscreteAction.Step step = action.step(path, 0).orElse(null);
            if (step == null) {
                break;
            }
            // The ends hardly count in the action, but do in the prefactor. The last step settles them.
            if (step.gain() < ROUNDING * step.action()) {
                return new Minimum(step.path(), goal, delta, step.action(), step.gain());
            }
            setbacks += step.gain() < least ? 0 : 1;
            least = Math.min(least, step.gain());
            path = action.hasMetKink() ? new Kink(setting).aligned(step.path(), delta) : step.path();
        }
        return new Minimum(start, goal, delta, Double.NaN, Double.POSITIVE_INFINITY);
    }

    /** Takes Levenberg-Marquardt steps, each of which lowers the action. With singular noise there is none to lower. */
    Minimum descend(int mostSteps) {
        double slowest = Math.min(
                setting.attractor.slowestRate(),
                goal.equilibrium().orElse(setting.attractor).slowestRate());
        double weakest = WEAKEST * slowest * slowest;
        Polygon path = start.copy();
        double value = singular ? Double.NaN : action.value(path);
        double damping = 0;
        boolean kinked = false;
        int idle = 0;
        double small = STALLED / Math.pow(start.segments(), 2);
        for (int k = 0; k < mostSteps && !(kinked && idle >= STALLED_STEPS) && Double.isFinite(value + damping); k++) {
            Workers.stopIfAbandoned();
            Optional<DiscreteAction.Step> step = action.step(path, damping);
            if (step.isPresent() && step.get().gain() < ROUNDING * value) {
                if (damping == 0) {
                    return new Minimum(
                            step.get().path(), goal, delta, value, step.get().gain());
                }
                break;
            }
            double before = value;
            boolean definite = step.isPresent();
            kinked = definite ? action.hasMetKink() : kinked;
            for (int tries = 0; step.isPresent(); tries++) {
                Polygon trial = step.get().path().copy();
                double trialValue = action.value(trial);
                if (trialValue < value) {
                    path = trial;
                    value = trialValue;
                    break;
                }
                step = tries < CORRECTIONS && !(kinked && idle > 0)
                        ? action.step(step.get().path(), damping)
                        : Optional.empty();
            }
            idle = before - value > small * value ? 0 : idle + (definite && damping > slowest * slowest / 16 ? 1 : 0);
            if (value < before) {
                damping = damping > weakest ? damping / DAMPING_FACTOR : 0;
            } else {
                damping = Math.max(
                        weakest,
                        damping * DAMPING_FACTOR * (definite || damping > slowest * slowest ? 1 : DAMPING_FACTOR));
            }
        }
        Optional<DiscreteAction.Step> last = Double.isFinite(value) ? action.step(path, 0) : Optional.empty();
        // A symmetry can make a whole family of paths cost the same. The Hessian is then only semi-definite.
        last = last.isEmpty() && Double.isFinite(value) ? action.step(path, weakest) : last;
        double shortfall = last.map(DiscreteAction.Step::gain).orElse(Double.POSITIVE_INFINITY);
        return new Minimum(
                shortfall < SAFE * value ? last.orElseThrow().path() : path,
                goal,
                delta,
                value,
                shortfall,
                kinked && (idle > 0 || shortfall < STALLED * value));
    }
}
