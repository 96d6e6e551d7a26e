package org.hingesvm.internal.qp.gradient;

import org.hingesvm.internal.qp.FeasibleSet;
import org.hingesvm.internal.qp.Iterate;
import org.hingesvm.internal.qp.Vectors;

/** What projected BB remembers between steps: the next length, and the recent objective values. */
public final class BbSteps {
    private static final double SUFFICIENT_DECREASE = 1e-4;

    private final Iterate point;
    private final StepRule rule;
    /** How far each recent objective lies above the current one; differences outlast rounding. */
    private final double[] offsets;

    private int oldest;
    private double length;

    public BbSteps(Iterate point, StepRule rule, int memory, double firstLength) {
        this.point = point;
        this.rule = rule;
        this.offsets = new double[memory];
        this.length = firstLength;
    }

    /** Proposes the next projected gradient step, and returns whether it leads downhill. */
    public boolean propose() {
        point.proposeDescent(point.gradient, length);
        if (point.slope < 0) {
            return true;
        }
        length = Iterate.safeLength(length * StepRule.GROWTH_WHEN_IDLE);
        return false;
    }

    /** The non-monotone test of Grippo, Lampariello and Lucidi, for a fraction of the proposed step. */
    public boolean accepts(double fraction, double change) {
        double highest = 0;
        for (double offset : offsets) {
            highest = offset > highest ? offset : highest;
        }
        return change <= highest + SUFFICIENT_DECREASE * fraction * point.slope;
    }

    public void recordChange(double change) {
        for (int k = 0; k < offsets.length; k++) {
            offsets[k] -= change;
        }
        offsets[oldest] = 0;
        oldest = (oldest + 1) % offsets.length;
    }

    /** Chooses the next length after the step {@code s = fraction · step}, given the change y in the gradient for a whole step. */
    public void chooseLength(double fraction, double[] y, double curvature) {
        double yy = 0;
        for (int group = 0; group <= point.set.equalities(); group++) {
            yy += squaresInGroup(group, y);
        }
        double squaredFraction = fraction * fraction;
        length = Iterate.safeLength(
                curvature > 0 && yy > 0
                        ? rule.next(
                                squaredFraction * point.stepSquares, squaredFraction * curvature, squaredFraction * yy)
                        : length * StepRule.GROWTH_WITHOUT_CURVATURE);
    }

    /** Returns ȳᵀȳ in a group: ȳ is y without the variables that stayed on a bound, and without its part along q. */
    private double squaresInGroup(int group, double[] y) {
        FeasibleSet set = point.set;
        int end = set.end(group);
        double yy = 0;
        double qy = 0;
        double qq = 0;
        for (int i = set.start(group); i < end; i++) {
            if (point.step[i] != 0 || set.isFree(i, point.x[i])) {
                yy += y[i] * y[i];
                qy += set.q[i] * y[i];
                qq += set.q[i] * set.q[i];
            }
        }
        return qq > 0 ? Math.max(yy - qy * qy / qq, Vectors.EPSILON * yy) : yy;
    }
}
