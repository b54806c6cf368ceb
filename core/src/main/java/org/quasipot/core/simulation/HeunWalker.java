package org.quasipot.core.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.sde.StochasticSystem;

/**
 * A diffusion's path by the stochastic Heun method: an Euler-Maruyama step, taken again with the mean of the drifts at
 * its two ends. The noise is that at the start, as Ito's rule asks. The weak order is 2 where the noise is constant, and
 * 1 where it is not. No step is taken to where the equation is undefined.
 */
final class HeunWalker implements Walker {
    private static final int MOST_HALVINGS = Long.numberOfTrailingZeros(Stepping.TICKS_PER_STEP);

    /**
     * A path can enter a region and leave it between two steps, which moves the outline by 0.58 standard deviations of a
     * step. This many halvings divide that by 23.
     */
    private static final int HALVINGS_AT_OUTLINE = 9;

    /** A step across a leap in the drift has an error of first order. This many halvings make it that of second. */
    private static final int HALVINGS_AT_LEAP = 5;

    /** Fewer than 0.3% of steps go further than this many standard deviations. */
    private static final double REACH = 3;

    /** Away from the attractors, where paths pass quickly, a step may be this many times the accurate one. */
    private static final double PASSING = 4;

    /** A correction above this share of the step suggests stiff ground. It is half of step times rate. */
    private static final double LARGE_CORRECTION = 0.25;

    private final StateSpace space;
    private final StochasticSystem.Evaluator evaluator;
    private final Reflector reflector;
    private final LocalStep local;
    private final Clearance leaps;
    private final SplittableRandom random;
    private final boolean adaptive;
    private final boolean constantNoise;
    private final int n;
    private final double eps;
    private final double[] step = new double[MOST_HALVINGS + 1];
    private final double[] rootStep = new double[step.length];
    private final double[] perWidth;
    private final double[] gained;
    private final double[] draws;
    private final double[] kick;
    private final double[] x;
    private final double[] drift;
    private final double[] next;
    private final double[] nextDrift;
    private int stiffHalvings;
    private int stepsToSurvey;

    /** How far a unit of time's noise may go, as a share of a side. */
    private double reach;

    private long refusals;

    HeunWalker(StochasticSystem system, double eps, double longest, boolean adaptive, SplittableRandom random) {
        this.eps = eps;
        this.adaptive = adaptive;
        this.random = random;
        space = system.space();
        evaluator = system.evaluator();
        reflector = new Reflector(system);
        local = new LocalStep(system, eps);
        leaps = new Clearance(space, List.of(system.switches()));
        constantNoise = system.hasConstantNoise();
        n = system.dimension();
        Arrays.setAll(step, k -> Math.scalb(longest, -k));
        Arrays.setAll(rootStep, k -> Math.sqrt(step[k]));
        perWidth = Arrays.stream(space.widths()).map(width -> 1 / width).toArray();
        gained = new double[n];
        draws = new double[n];
        kick = new double[n];
        x = new double[n];
        drift = new double[n];
        next = new double[n];
        nextDrift = new double[n];
    }

    @Override
    public boolean startAt(double[] point) {
        Arrays.fill(gained, 0);
        System.arraycopy(point, 0, next, 0, n);
        stepsToSurvey = 0;
        return hasNoiseAtNext() && moveToNext();
    }

    @Override
    public double[] state() {
        return x;
    }

    @Override
    public double unwrapped(int axis) {
        return x[axis] + gained[axis];
    }

    @Override
    public long refusals() {
        return refusals;
    }

    @Override
    public long advance(double clearance) {
        if (--stepsToSurvey < 0) {
            survey(x);
        }
        double speed = 0;
        for (int i = 0; i < n; i++) {
            double share = Math.abs(drift[i]) * perWidth[i];
            speed = share > speed ? share : speed;
        }
        int level = halvingsWithin(clearance, speed, stiffHalvings, HALVINGS_AT_OUTLINE);
        level = halvingsWithin(leaps.fromOutlines(x), speed, level, HALVINGS_AT_LEAP);
        while (!step(level)) {
            level = stiffHalvings;
        }
        return Stepping.TICKS_PER_STEP >> level;
    }

    private int halvingsWithin(double clearance, double speed, int least, int most) {
        int level = least;
        while (level < most && reach * rootStep[level] + speed * step[level] > clearance) {
            level++;
        }
        return level;
    }

    /** Looks at the equation's rates. That costs n^2, so it is done every few steps, and the more seldom the larger n. */
    private void survey(double[] at) {
        double excess = step[0] / (PASSING * local.at(at));
        stiffHalvings = adaptive && excess > 1 ? Math.min(MOST_HALVINGS, Math.getExponent(excess) + 1) : 0;
        reach = REACH * Math.sqrt(local.spreading());
        stepsToSurvey = (constantNoise && stiffHalvings == 0 ? 32 : 8) * (1 + n / 4);
    }

    /** Returns false, and stays, if the step ran onto ground so stiff that it would be unstable. */
    private boolean step(int level) {
        double dt = step[level];
        double scale = Math.sqrt(eps) * rootStep[level];
        for (int i = 0; i < n; i++) {
            draws[i] = scale * random.nextGaussian();
            kick[i] = 0;
        }
        evaluator.addNoise(x, draws, kick);
        for (int i = 0; i < n; i++) {
            next[i] = x[i] + drift[i] * dt + kick[i];
        }
        boolean defined = reflector.bringBack(x, next) && takeDriftAtNext();
        if (defined && adaptive && isCorrectionLarge(dt)) {
            survey(next);
            // Three halvings more than were taken mean that step times rate is about 1 or more.
            if (stiffHalvings >= level + 3) {
                return false;
            }
        }
        for (int i = 0; i < n; i++) {
            next[i] = x[i] + (drift[i] + nextDrift[i]) * (dt / 2) + kick[i];
        }
        if (!(defined && reflector.bringBack(x, next) && (constantNoise || hasNoiseAtNext()) && moveToNext())) {
            refusals++;
        }
        return true;
    }

    private boolean isCorrectionLarge(double dt) {
        double correction = 0;
        double move = 0;
        for (int i = 0; i < n; i++) {
            correction += Math.abs(nextDrift[i] - drift[i]) * perWidth[i];
            move += Math.abs(next[i] - x[i]) * perWidth[i];
        }
        return correction * dt / 2 > LARGE_CORRECTION * move;
    }

    private boolean takeDriftAtNext() {
        evaluator.drift(next, nextDrift);
        return isFinite(nextDrift);
    }

    private boolean hasNoiseAtNext() {
        Arrays.fill(draws, 1);
        Arrays.fill(kick, 0);
        evaluator.addNoise(next, draws, kick);
        return isFinite(kick);
    }

    private boolean moveToNext() {
        if (!takeDriftAtNext()) {
            return false;
        }
        for (int i = 0; i < n; i++) {
            x[i] = space.wrap(i, next[i]);
            gained[i] += next[i] - x[i];
            drift[i] = nextDrift[i];
        }
        return true;
    }

    private static boolean isFinite(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return Double.isFinite(sum);
    }
}
