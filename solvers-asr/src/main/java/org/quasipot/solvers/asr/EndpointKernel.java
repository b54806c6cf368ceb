package org.quasipot.solvers.asr;

import org.quasipot.core.march.Front;
import org.quasipot.core.march.Proposal;
import org.quasipot.core.march.Update;

/**
 * The worker of an {@link EndpointUpdate}. A step v to the target costs |b| |v| - b . v and arrives with the gradient
 * A^-1 (|b| v / |v| - b), in the inner product of A^-1 at the target.
 */
final class EndpointKernel implements Update.Kernel {
    private final Front front;
    private final int nx;
    private final LocalNorm norm;
    private int current = -1;
    private int targetX;
    private int targetY;

    EndpointKernel(Front front) {
        this.front = front;
        nx = front.mesh().nx();
        norm = new LocalNorm(front.sde());
    }

    @Override
    public boolean fromNode(int target, int base, double ceiling, Proposal out) {
        moveTo(target);
        int baseY = base / nx;
        int baseX = base - baseY * nx;
        return propose(front.value(base), targetX - baseX, targetY - baseY, ceiling, out);
    }

    /**
     * With the foot at base + s e the value is c + tilt s + |b| |v - s e|, where tilt is the rise of U along e plus b .
     * e. Its minimum lies where the step's cosine with e is tilt / (|b| |e|).
     */
    @Override
    public boolean fromEdge(int target, int base, int partner, double ceiling, Proposal out) {
        moveTo(target);
        int baseY = base / nx;
        int baseX = base - baseY * nx;
        int partnerY = partner / nx;
        double ex = partner - partnerY * nx - baseX;
        double ey = partnerY - baseY;
        double vx = targetX - baseX;
        double vy = targetY - baseY;
        double rise = front.value(partner) - front.value(base);
        double tilt = rise + norm.alongDrift(ex, ey);
        double ee = norm.inner(ex, ey, ex, ey);
        double ve = norm.inner(vx, vy, ex, ey);
        double areaSquared = norm.inner(vx, vy, vx, vy) * ee - ve * ve;
        double slack = norm.speed() * norm.speed() * ee - tilt * tilt;
        if (!(slack > 0 && areaSquared > 0)) {
            return false;
        }
        double s = (ve - tilt * Math.sqrt(areaSquared / slack)) / ee;
        return s > 0 && s < 1 && propose(front.value(base) + s * rise, vx - s * ex, vy - s * ey, ceiling, out);
    }

    private void moveTo(int target) {
        if (target != current) {
            current = target;
            targetY = target / nx;
            targetX = target - targetY * nx;
            norm.moveTo(targetX, targetY);
        }
    }

    private boolean propose(double footValue, double stepX, double stepY, double ceiling, Proposal out) {
        double length = norm.length(stepX, stepY);
        // Along the drift the action is zero, and rounding could make it negative.
        double value = footValue + Math.abs(norm.speed() * length - norm.alongDrift(stepX, stepY));
        if (!(value < ceiling)) {
            return false;
        }
        double perTime = norm.speed() / length;
        out.set(
                value,
                perTime * norm.dualX(stepX, stepY) - norm.alongDrift(1, 0),
                perTime * norm.dualY(stepX, stepY) - norm.alongDrift(0, 1),
                Math.sqrt(stepX * stepX + stepY * stepY));
        return true;
    }
}
