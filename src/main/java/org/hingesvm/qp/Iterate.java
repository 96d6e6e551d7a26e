package org.hingesvm.qp;

import java.util.Arrays;

/**
 * A feasible point with its gradient, and a proposed step from it. It knows no Hessian.
 *
 * <p>Projections work on the step rather than on the new point, and with {@code g − ρq} rather than
 * {@code g}. Near a solution both are tiny beside {@code x} and {@code ρ}, and would drown in them.
 */
final class Iterate {
    final FeasibleSet set;
    final double[] x;
    final double[] gradient;
    /** Where the proposed step ends. An entry on a bound equals it. */
    final double[] trial;
    /** {@code trial − x}. It keeps its value when the point moves. */
    final double[] step;

    double objective;
    /** The objective's derivative along the step. */
    double slope;
    /** The step's squared length. */
    double stepSquares;
    /** The length of the last move. */
    double lastMove = Double.POSITIVE_INFINITY;

    long projections;

    /** The latest estimate of each group's ρ. That of the variables in no equality stays 0. */
    private final double[] multipliers;

    private final Knapsack knapsack;
    private final double[] descent;
    private boolean descentIsCurrent;

    Iterate(FeasibleSet set, double[] x) {
        this.set = set;
        this.x = x;
        gradient = new double[x.length];
        trial = new double[x.length];
        step = new double[x.length];
        descent = new double[x.length];
        multipliers = new double[set.equalities() + 1];
        knapsack = new Knapsack(x.length);
    }

    /** Proposes the step to {@code P(x − length · pull)}, where the pull is the gradient or akin to it. */
    void proposeDescent(double[] pull, double length) {
        beginProposal();
        for (int group = 0; group < multipliers.length; group++) {
            int count = load(set.all, group, pull, -length, multipliers[group]);
            multipliers[group] += solve(group, count) / length;
            store(set.all, group);
        }
    }

    /** Proposes the step to {@code x + length · direction}, projected without leaving the face. */
    void proposeWithin(Variables face, double[] direction, double length) {
        beginProposal();
        System.arraycopy(x, 0, trial, 0, x.length);
        Arrays.fill(step, 0);
        for (int group = 0; group < multipliers.length; group++) {
            multipliers[group] = face.componentAlong(set.q, group, gradient);
            solve(group, load(face, group, direction, length, 0));
            store(face, group);
        }
    }

    /** Moves by a share of the proposed step. The caller brings the gradient and objective along. */
    void move(double share) {
        locate(share, x);
        lastMove = share * Math.sqrt(stepSquares);
        descentIsCurrent = false;
    }

    /** Writes the point that a share of the proposed step leads to. */
    void locate(double share, double[] target) {
        if (share == 1) {
            System.arraycopy(trial, 0, target, 0, x.length);
        } else {
            for (int i = 0; i < x.length; i++) {
                target[i] = Vectors.clamp(x[i] + share * step[i], set.lower[i], set.upper[i]);
            }
        }
    }

    /** Whether the proposed step would put a variable on a bound or take one off. */
    boolean stepChangesFace() {
        for (int i = 0; i < x.length; i++) {
            if (step[i] != 0 && !(set.isFree(i, x[i]) && set.isFree(i, trial[i]))) {
                return true;
            }
        }
        return false;
    }

    /**
     * Moves a point that is outside the set, or has drifted off an equality, back in. Variables
     * leave their bounds only if the free ones cannot make up the shortfall. The caller recomputes
     * the gradient.
     */
    void restoreFeasibility() {
        descentIsCurrent = false;
        for (int i = 0; i < x.length; i++) {
            x[i] = Vectors.clamp(x[i], set.lower[i], set.upper[i]);
        }
        // A long move leaves rounding errors of its own size, which the next pass removes.
        for (int pass = 0; pass < 4 && missesAnEquality(); pass++) {
            Variables free = new Variables(x.length, set.equalities());
            free.selectFree(set, x);
            makeUpShortfalls(free);
            makeUpShortfalls(set.all);
        }
    }

    boolean missesAnEquality() {
        for (int group = 0; group < set.equalities(); group++) {
            if (set.shortfallBeyondRounding(group, x) != 0) {
                return true;
            }
        }
        return false;
    }

    private void makeUpShortfalls(Variables movers) {
        System.arraycopy(x, 0, trial, 0, x.length);
        for (int group = 0; group < set.equalities(); group++) {
            double shortfall = set.shortfallBeyondRounding(group, x);
            if (shortfall != 0) {
                knapsack.solve(load(movers, group, x, 0, 0), shortfall);
                store(movers, group);
            }
        }
        System.arraycopy(trial, 0, x, 0, x.length);
    }

    /** Returns {@code −g} projected onto the feasible directions, ∇_Ω f, in an array to read only. */
    double[] steepestDescent() {
        if (!descentIsCurrent) {
            projections++;
            for (int group = 0; group < multipliers.length; group++) {
                projectOntoCone(group);
            }
            descentIsCurrent = true;
        }
        return descent;
    }

    private void projectOntoCone(int group) {
        int count = load(set.all, group, gradient, -1, multipliers[group]);
        for (int k = 0; k < count; k++) {
            knapsack.floor[k] = knapsack.floor[k] < 0 ? Double.NEGATIVE_INFINITY : 0;
            knapsack.ceiling[k] = knapsack.ceiling[k] > 0 ? Double.POSITIVE_INFINITY : 0;
        }
        multipliers[group] += solve(group, count);
        int first = set.all.start(group);
        for (int k = 0; k < count; k++) {
            descent[set.all.index[first + k]] = Vectors.clamp(knapsack.wish[k], knapsack.floor[k], knapsack.ceiling[k]);
        }
    }

    private void beginProposal() {
        projections++;
        slope = 0;
        stepSquares = 0;
    }

    /** Wishes for the step {@code factor · (v − ρq)} on one group, and returns the group's size. */
    private int load(Variables movers, int group, double[] v, double factor, double rho) {
        int first = movers.start(group);
        int count = movers.end(group) - first;
        for (int k = 0; k < count; k++) {
            int i = movers.index[first + k];
            knapsack.wish[k] = factor * (v[i] - rho * set.q[i]);
            knapsack.floor[k] = set.lower[i] - x[i];
            knapsack.ceiling[k] = set.upper[i] - x[i];
            knapsack.q[k] = set.q[i];
        }
        return count;
    }

    private double solve(int group, int count) {
        return group < set.equalities() ? knapsack.solve(count, 0) : 0;
    }

    /** Clips the wishes into the step. One that ends within rounding of a bound ends on it. */
    private void store(Variables movers, int group) {
        int first = movers.start(group);
        int count = movers.end(group) - first;
        double rho = multipliers[group];
        double rounding = group < set.equalities() ? knapsack.tolerance() : 0;
        double groupSlope = 0;
        double groupSquares = 0;
        for (int k = 0; k < count; k++) {
            int i = movers.index[first + k];
            double aboveFloor = knapsack.wish[k] - knapsack.floor[k];
            double belowCeiling = knapsack.ceiling[k] - knapsack.wish[k];
            double weight = Math.abs(knapsack.q[k]);
            if (aboveFloor <= 0 || (aboveFloor * weight < rounding && aboveFloor < belowCeiling)) {
                trial[i] = set.lower[i];
            } else if (belowCeiling <= 0 || belowCeiling * weight < rounding) {
                trial[i] = set.upper[i];
            } else {
                trial[i] = Vectors.clamp(x[i] + knapsack.wish[k], set.lower[i], set.upper[i]);
            }
            step[i] = trial[i] - x[i];
            groupSlope += (gradient[i] - rho * knapsack.q[k]) * step[i];
            groupSquares += step[i] * step[i];
        }
        slope += groupSlope;
        stepSquares += groupSquares;
    }
}
