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

    private final double[] step = new double[MOST_HALVINGS + 1];
    private final double[] rootStep = new double[step.length];
    private final double[] perWidth;
    private final double[] gained;
    private final double[] draws;

    /** The end of the Euler-Maruyama step, and the same once it has been reflected. */
    private final double[] euler;

    private final double[] next;

    /** The state and the end of the step change places, and so do their drifts. */
    private double[] x;

    private double[] corrected;
    private double[] drift;
    private double[] nextDrift;

    private final double rootEps;
    private final boolean leaping;
    private final boolean periodic;

    /** The drift's summed shares of the sides. */
    private double speed;

    private int stiffHalvings;
    private int stepsToSurvey;

    /** How far a unit of time's noise may go, as a share of a side. */
    private double reach;

    private long refusals;

    HeunWalker(StochasticSystem system, double eps, double longest, boolean adaptive, SplittableRandom random) {
        rootEps = Math.sqrt(eps);
        leaping = !system.switches().isEmpty();
        periodic = system.space().hasPeriodicAxes();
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
        euler = new double[n];
        corrected = new double[n];
        x = new double[n];
        drift = new double[n];
        next = new double[n];
        nextDrift = new double[n];
    }

    @Override
    public boolean startAt(double[] point) {
        Arrays.fill(gained, 0);
        System.arraycopy(point, 0, corrected, 0, n);
        Arrays.fill(euler, 0);
        stepsToSurvey = 0;
        return hasNoiseAt(corrected) && moveToCorrected();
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
    public long overshoots() {
        return reflector.overshoots();
    }

    @Override
    public long advance(double clearance) {
        if (--stepsToSurvey < 0) {
            survey(x);
        }
        int level = halvingsWithin(clearance, stiffHalvings, HALVINGS_AT_OUTLINE);
        level = leaping ? halvingsWithin(leaps.fromOutlines(x), level, HALVINGS_AT_LEAP) : level;
        while (!step(level)) {
            level = stiffHalvings;
        }
        return Stepping.TICKS_PER_STEP >> level;
    }

    private int halvingsWithin(double clearance, int least, int most) {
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
        double scale = rootEps * rootStep[level];
        for (int i = 0; i < n; i++) {
            draws[i] = scale * random.nextGaussian();
            euler[i] = x[i] + drift[i] * dt;
        }
        evaluator.addNoise(x, draws, euler);
        // With two variables a loop costs more than its body, so each does all that it can.
        boolean within = true;
        for (int i = 0; i < n; i++) {
            next[i] = euler[i];
            within &= reflector.isWithinFaces(i, euler[i]);
        }
        if (!reflector.bringBack(x, next, within)) {
            refusals++;
            return true;
        }
        evaluator.drift(next, nextDrift);
        double corrections = 0;
        double moves = 0;
        within = true;
        for (int i = 0; i < n; i++) {
            double correction = (nextDrift[i] - drift[i]) * (dt / 2);
            corrections += Math.abs(correction) * perWidth[i];
            moves += Math.abs(euler[i] - x[i]) * perWidth[i];
            corrected[i] = euler[i] + correction;
            within &= reflector.isWithinFaces(i, corrected[i]);
        }
        if (adaptive && corrections > LARGE_CORRECTION * moves) {
            survey(next);
            // Three halvings more than were taken mean that step times rate is about 1 or more.
            if (stiffHalvings >= level + 3) {
                return false;
            }
        }
        boolean defined = Double.isFinite(corrections)
                && reflector.bringBack(x, corrected, within)
                && (constantNoise || hasNoiseAt(corrected));
        refusals += defined && moveToCorrected() ? 0 : 1;
        return true;
    }

    private boolean hasNoiseAt(double[] point) {
        evaluator.addNoise(point, draws, euler);
        double sum = 0;
        for (int i = 0; i < n; i++) {
            sum += euler[i];
        }
        return Double.isFinite(sum);
    }

    /** Moves, unless the drift is not finite there. */
    private boolean moveToCorrected() {
        evaluator.drift(corrected, nextDrift);
        double sum = 0;
        for (int i = 0; i < n; i++) {
            sum += Math.abs(nextDrift[i]) * perWidth[i];
        }
        if (!Double.isFinite(sum)) {
            return false;
        }
        speed = sum;
        double[] spare = x;
        x = corrected;
        corrected = spare;
        spare = drift;
        drift = nextDrift;
        nextDrift = spare;
        for (int i = 0; periodic && i < n; i++) {
            double wrapped = space.wrap(i, x[i]);
            gained[i] += x[i] - wrapped;
            x[i] = wrapped;
        }
        return true;
    }
}
