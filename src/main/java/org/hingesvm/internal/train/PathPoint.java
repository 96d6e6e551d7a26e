package org.hingesvm.internal.train;

import org.hingesvm.internal.dual.DualProblem;
import org.jspecify.annotations.Nullable;

/** A solution at one cost. Solutions are piecewise linear in the cost, so earlier ones give a warm start for the next. */
record PathPoint(double cost, DualProblem problem, double[] values) {
    /** The factor on the values at another cost: that on the bounds, or 1 if that is too large. */
    double growth(DualProblem next, double nextCost) {
        return FeasibleStart.mayGrow(next, nextCost / cost) ? nextCost / cost : 1;
    }

    /** A start for the problem at another cost: every value times the {@link #growth}. */
    double[] scaled(DualProblem next, double nextCost) {
        double growth = growth(next, nextCost);
        if (growth == 1) {
            return values.clone();
        }
        double[] start = new double[values.length];
        for (int variable = 0; variable < start.length; variable++) {
            start[variable] = clamped(variable, growth * values[variable], next);
        }
        return start;
    }

    /** A better start, on the line from an earlier solution through this one; null if that strays too far. */
    double @Nullable [] extrapolated(PathPoint before, DualProblem next, double nextCost) {
        double step = (nextCost - cost) / (cost - before.cost);
        if (!FeasibleStart.mayGrow(next, Math.max(step, nextCost / cost))) {
            return null;
        }
        double[] start = new double[values.length];
        double[] residual = new double[next.groupCount()];
        double[] slack = new double[next.groupCount()];
        for (int variable = 0; variable < start.length; variable++) {
            start[variable] =
                    clamped(variable, values[variable] + step * (values[variable] - before.values[variable]), next);
            residual[next.group()[variable]] += next.start()[variable] - start[variable];
            slack[next.group()[variable]] += slack(variable, start[variable], next);
        }
        for (int group = 0; group < slack.length; group++) {
            if (!(Math.abs(residual[group]) < slack[group] / 2)) {
                return null;
            }
        }
        // The bounds have cut the line, so the free variables make up their group's sum.
        for (int variable = 0; variable < start.length; variable++) {
            int group = next.group()[variable];
            start[variable] += slack(variable, start[variable], next) * residual[group] / slack[group];
        }
        return start;
    }

    /** Keeps a variable on the bound that it is on, and any other within the bounds. */
    private double clamped(int variable, double target, DualProblem next) {
        double lower = next.lower()[variable];
        double upper = next.upper()[variable];
        if (values[variable] == problem.upper()[variable]) {
            return upper;
        }
        return values[variable] == problem.lower()[variable] ? lower : Math.max(lower, Math.min(upper, target));
    }

    private static double slack(int variable, double value, DualProblem next) {
        return Math.min(value - next.lower()[variable], next.upper()[variable] - value);
    }
}
