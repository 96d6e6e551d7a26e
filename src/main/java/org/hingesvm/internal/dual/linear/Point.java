package org.hingesvm.internal.dual.linear;

import java.util.Arrays;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.dual.DualProblem;
import org.hingesvm.internal.dual.DualState;
import org.hingesvm.internal.dual.DualSums;
import org.hingesvm.internal.dual.Extremes;

/** A {@link DualState} with its {@code w = Xᵀβ} and a gradient computed from that. Stages copy it to move. */
record Point(Design design, DualState state, double[] weights, Extremes extremes, DualSums sums) {
    /** Takes over the state, and overwrites its products. */
    static Point of(Design design, DualState state) {
        double[] weights = design.combine(state.coefficients());
        System.arraycopy(design.times(weights), 0, state.products(), 0, design.size());
        return new Point(design, state, weights, extremes(state, Gather.all(state.values().length)), state.sums());
    }

    private static Extremes extremes(DualState state, int[] variables) {
        DualProblem problem = state.problem();
        double[] maxUp = new double[problem.groupCount()];
        double[] minLow = new double[problem.groupCount()];
        Arrays.fill(maxUp, Double.NEGATIVE_INFINITY);
        Arrays.fill(minLow, Double.POSITIVE_INFINITY);
        for (int variable : variables) {
            int group = problem.group()[variable];
            double negativeGradient = state.negativeGradient(variable);
            if (negativeGradient > maxUp[group] && state.values()[variable] < problem.upper()[variable]) {
                maxUp[group] = negativeGradient;
            }
            if (negativeGradient < minLow[group] && state.values()[variable] > problem.lower()[variable]) {
                minLow[group] = negativeGradient;
            }
        }
        return new Extremes(maxUp, minLow);
    }

    DualProblem problem() {
        return state.problem();
    }

    double[] values() {
        return state.values();
    }

    double objective() {
        return sums.objective();
    }

    double gap() {
        return extremes.gap();
    }

    /** The KKT gap if only these variables could move. */
    double gapAmong(int[] variables) {
        return extremes(state, variables).gap();
    }

    /** Each variable's negative gradient less its group's multiplier. At the optimum it is 0 for free variables. */
    double[] reducedGradient() {
        double[] multipliers = sums.multipliers(extremes);
        double[] reduced = new double[values().length];
        for (int variable = 0; variable < reduced.length; variable++) {
            reduced[variable] =
                    state.negativeGradient(variable) - multipliers[problem().group()[variable]];
        }
        return reduced;
    }

    /** Whether a variable is in I_up, for a positive direction, or else in I_low. */
    boolean canMove(int variable, double direction) {
        return direction > 0
                ? values()[variable] < problem().upper()[variable]
                : values()[variable] > problem().lower()[variable];
    }

    int[] free() {
        int[] free = new int[state.freeCount()];
        for (int variable = 0, count = 0; count < free.length; variable++) {
            free[count] = variable;
            count += state.isFree(variable) ? 1 : 0;
        }
        return free;
    }

    int[] movable() {
        return movableAmong(Gather.all(values().length));
    }

    /** Leaves out the variables with equal bounds, and the groups in which none can rise or none can fall. */
    int[] movableAmong(int[] variables) {
        Extremes among = extremes(state, variables);
        int[] movable = new int[variables.length];
        int count = 0;
        for (int variable : variables) {
            int group = problem().group()[variable];
            boolean hasPair = among.maxUp()[group] - among.minLow()[group] > Double.NEGATIVE_INFINITY;
            movable[count] = variable;
            count += hasPair && problem().lower()[variable] < problem().upper()[variable] ? 1 : 0;
        }
        return Arrays.copyOf(movable, count);
    }

    /** The point with the lowest objective on the segment from this one to another. */
    Point lineSearchTo(Point other) {
        double[] change = other.weights.clone();
        Dense.addScaled(change, -1, weights);
        double curvature = Dense.dot(change, change, change.length);
        double slope = objective() - other.objective() + curvature / 2;
        if (slope >= curvature) {
            return other;
        }
        if (!(slope > 0)) {
            return this;
        }
        double[] step = new double[values().length];
        Arrays.setAll(step, variable -> slope / curvature * (other.values()[variable] - values()[variable]));
        return new StepBounds(this, Gather.all(step.length)).take(step);
    }
}
