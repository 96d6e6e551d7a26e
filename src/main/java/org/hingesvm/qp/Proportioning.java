package org.hingesvm.qp;

/** Decides whether the current face still deserves work. Its ratio is the paper's Γ. */
final class Proportioning {
    private final Iterate point;
    private final FeasibleSet set;
    private double ratio = 1;

    Proportioning(Iterate point) {
        this.point = point;
        this.set = point.set;
    }

    /** Whether ‖β‖∞ ≤ Γ‖φ‖₂, for the free gradient φ and the chopped gradient β = −∇_Ω f − φ. */
    boolean isProportional() {
        double[] descent = point.steepestDescent();
        double freeSquares = 0;
        double chopped = 0;
        for (int group = 0; group <= set.equalities(); group++) {
            double rho = multiplier(group);
            for (int i = set.start(group); i < set.end(group); i++) {
                double free = set.isFree(i, point.x[i]) ? point.gradient[i] - rho * set.q[i] : 0;
                double violation = Math.abs(descent[i] + free);
                freeSquares += free * free;
                chopped = violation > chopped ? violation : chopped;
            }
        }
        return chopped <= ratio * Math.sqrt(freeSquares);
    }

    /** Whether every active bound has a multiplier of the right sign. */
    boolean isBinding() {
        for (int group = 0; group <= set.equalities(); group++) {
            double rho = multiplier(group);
            for (int i = set.start(group); i < set.end(group); i++) {
                double x = point.x[i];
                double reducedGradient = point.gradient[i] - rho * set.q[i];
                if (!set.isFree(i, x)
                        && ((reducedGradient < 0 && x < set.upper[i]) || (reducedGradient > 0 && x > set.lower[i]))) {
                    return false;
                }
            }
        }
        return true;
    }

    void relax() {
        ratio *= 1.1;
    }

    void tighten() {
        ratio = Math.max(0.9 * ratio, 1);
    }

    private double multiplier(int group) {
        return group < set.equalities() ? Optimality.multiplier(set, group, point.x, point.gradient) : 0;
    }
}
