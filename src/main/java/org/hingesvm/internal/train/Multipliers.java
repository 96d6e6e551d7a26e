package org.hingesvm.internal.train;

import org.hingesvm.internal.dual.DualProblem;
import org.hingesvm.internal.dual.DualSolution;
import org.hingesvm.internal.dual.Outcome;

/**
 * Keeps rounding error from choosing the offset. Without a free variable a whole interval of offsets is optimal, and
 * the model takes its middle. Weights whose sums round can leave a variable just off its bound, which would pin the
 * offset to one end, so that the same problem in another unit of weight had another model.
 */
final class Multipliers {
    /** A variable this near a bound, as a fraction of its range, is on it. */
    private static final double BOUND_SLACK = 1e-11;

    private Multipliers() {}

    static DualSolution centred(DualProblem problem, DualSolution solution) {
        Outcome outcome = solution.outcome();
        if (!outcome.gapCoversAllRows()) {
            return solution;
        }
        double[] multipliers = outcome.multipliers().clone();
        for (int group = 0; group < multipliers.length; group++) {
            double middle = middleWithoutFreeVariables(problem, solution, group);
            multipliers[group] = Double.isFinite(middle) ? middle : multipliers[group];
        }
        Outcome centred = new Outcome(
                outcome.status(),
                outcome.solver(),
                outcome.objective(),
                outcome.gap(),
                true,
                multipliers,
                outcome.iterations(),
                outcome.rounds());
        return new DualSolution(
                centred, solution.values(), solution.products(), solution.kernelValues(), solution.cacheHits());
    }

    /** Not finite if the group has a free variable, or if the interval has no middle. */
    private static double middleWithoutFreeVariables(DualProblem problem, DualSolution solution, int group) {
        double from = Double.NEGATIVE_INFINITY;
        double to = Double.POSITIVE_INFINITY;
        double[] values = solution.values();
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        for (int variable = 0; variable < values.length; variable++) {
            double range = problem.upper()[variable] - problem.lower()[variable];
            if (problem.group()[variable] == group && range > 0) {
                // Under a huge C, true support vectors are far below their bounds.
                double slack = BOUND_SLACK * Math.min(range, largest);
                double negativeGradient = problem.linear()[variable] - solution.products()[problem.rowOf(variable)];
                if (values[variable] - problem.lower()[variable] <= slack) {
                    from = Math.max(from, negativeGradient);
                } else if (problem.upper()[variable] - values[variable] <= slack) {
                    to = Math.min(to, negativeGradient);
                } else {
                    return Double.NaN;
                }
            }
        }
        return (from + to) / 2;
    }
}
