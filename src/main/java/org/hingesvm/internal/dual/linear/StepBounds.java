package org.hingesvm.internal.dual.linear;

import org.hingesvm.internal.dual.DualProblem;
import org.hingesvm.internal.dual.DualState;

/** The bounds on the steps that some variables can take from a point. */
final class StepBounds {
    final Point origin;
    final int[] variables;
    final double[] below;
    final double[] above;

    private final DualProblem problem;

    StepBounds(Point origin, int[] variables) {
        this.origin = origin;
        this.variables = variables;
        problem = origin.problem();
        below = new double[variables.length];
        above = new double[variables.length];
        for (int index = 0; index < variables.length; index++) {
            int variable = variables[index];
            below[index] = problem.lower()[variable] - origin.values()[variable];
            above[index] = problem.upper()[variable] - origin.values()[variable];
        }
    }

    /** The feasible point at or near the end of a step. A variable that reaches a bound ends exactly on it. */
    Point take(double[] step) {
        double[] values = origin.values().clone();
        for (int index = 0; index < variables.length; index++) {
            int variable = variables[index];
            values[variable] = step[index] <= below[index]
                    ? problem.lower()[variable]
                    : step[index] >= above[index]
                            ? problem.upper()[variable]
                            : clip(variable, values[variable] + step[index]);
        }
        for (int group = 0; group < problem.groupCount(); group++) {
            restoreSum(values, group);
        }
        DualState moved = new DualState(origin.state());
        for (int variable : variables) {
            moved.assign(variable, values[variable]);
        }
        return Point.of(origin.design(), moved);
    }

    /** Spreads a group's shortfall among its free variables, in proportion to their room. Others move only if they must. */
    private void restoreSum(double[] values, int group) {
        double shortfall = shortfall(values, group);
        double room = 0;
        for (int variable : variables) {
            room += problem.group()[variable] == group ? distanceToBound(variable, values[variable]) : 0;
        }
        double fraction = Math.abs(shortfall) < room ? shortfall / room : Math.signum(shortfall);
        double norm = 0;
        for (int variable : variables) {
            if (problem.group()[variable] == group) {
                values[variable] =
                        clip(variable, values[variable] + fraction * distanceToBound(variable, values[variable]));
                norm += Math.abs(values[variable]);
            }
        }
        double left = Math.abs(shortfall) < room ? 0 : shortfall(values, group);
        for (int index = 0; index < variables.length && Math.abs(left) > 4 * Math.ulp(norm); index++) {
            int variable = variables[index];
            if (problem.group()[variable] == group) {
                double value = clip(variable, values[variable] + left);
                left -= value - values[variable];
                values[variable] = value;
            }
        }
    }

    /** By Kahan's compensated sum. */
    private double shortfall(double[] values, int group) {
        double sum = 0;
        double lost = 0;
        for (int variable : variables) {
            if (problem.group()[variable] == group) {
                double term = (origin.values()[variable] - values[variable]) - lost;
                double next = sum + term;
                lost = (next - sum) - term;
                sum = next;
            }
        }
        return sum;
    }

    private double distanceToBound(int variable, double value) {
        return Math.min(value - problem.lower()[variable], problem.upper()[variable] - value);
    }

    private double clip(int variable, double value) {
        return Math.max(problem.lower()[variable], Math.min(problem.upper()[variable], value));
    }
}
