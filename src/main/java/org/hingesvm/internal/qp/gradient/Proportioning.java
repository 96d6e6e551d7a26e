package org.hingesvm.internal.qp.gradient;

import org.hingesvm.internal.qp.FeasibleSet;
import org.hingesvm.internal.qp.Iterate;
import org.hingesvm.internal.qp.Optimality;

/** Decides whether the current face still deserves work. Its ratio is the paper's Γ. */
public final class Proportioning {
    private final Iterate point;
    private final FeasibleSet set;
    private double ratio = 1;

    public Proportioning(Iterate point) {
        this.point = point;
        this.set = point.set;
    }

    /** Whether ‖β‖∞ ≤ Γ‖φ‖₂, for the free gradient φ and the chopped gradient β = −∇_Ω f − φ. */
    public boolean isProportional() {
        double[] descent = point.steepestDescent();
        double[] rho = Optimality.multipliers(set, point.x, point.gradient);
        double freeSquares = 0;
        double chopped = 0;
        for (int group = 0; group <= set.equalities(); group++) {
            for (int i = set.start(group); i < set.end(group); i++) {
                double free = set.isFree(i, point.x[i]) ? point.gradient[i] - rho[group] * set.q[i] : 0;
                double violation = Math.abs(descent[i] + free);
                freeSquares += free * free;
                chopped = violation > chopped ? violation : chopped;
            }
        }
        return chopped <= ratio * Math.sqrt(freeSquares);
    }

    /** Whether every active bound has a multiplier of the right sign. */
    public boolean isBinding() {
        double[] multipliers = Optimality.boundMultipliers(set, point.x, point.gradient);
        for (int i = 0; i < multipliers.length; i++) {
            if (set.canMove(i, point.x[i], -multipliers[i])) {
                return false;
            }
        }
        return true;
    }

    public void relax() {
        ratio *= 1.1;
    }

    public void tighten() {
        ratio = Math.max(0.9 * ratio, 1);
    }
}
