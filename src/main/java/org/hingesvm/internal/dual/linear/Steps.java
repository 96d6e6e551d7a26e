package org.hingesvm.internal.dual.linear;

import org.hingesvm.internal.dual.DualProblem;

/** The steps that some variables can take from a point. */
final class Steps {
    final Point origin;
    final int[] variables;
    final double[] below;
    final double[] above;

    private final DualProblem problem;

    Steps(Point origin, int[] variables) {
        this.origin = origin;
        this.variables = variables;
        problem = origin.problem;
        below = new double[variables.length];
        above = new double[variables.length];
        for (int place = 0; place < variables.length; place++) {
            int variable = variables[place];
            below[place] = problem.lower()[variable] - origin.values[variable];
            above[place] = problem.upper()[variable] - origin.values[variable];
        }
    }

    /** The feasible point at or near the end of a step. A variable that reaches a bound ends exactly on it. */
    Point take(double[] step) {
        double[] values = origin.values.clone();
        for (int place = 0; place < variables.length; place++) {
            int variable = variables[place];
            values[variable] = step[place] <= below[place]
                    ? problem.lower()[variable]
                    : step[place] >= above[place]
                            ? problem.upper()[variable]
                            : within(variable, values[variable] + step[place]);
        }
        for (int group = 0; group < problem.groupCount(); group++) {
            restoreSum(values, group);
        }
        return origin.movedTo(values);
    }

    /** Shares a group's shortfall among its free variables, in proportion to their room. Others move only if they must. */
    private void restoreSum(double[] values, int group) {
        double shortfall = shortfall(values, group);
        double room = 0;
        for (int variable : variables) {
            room += problem.group()[variable] == group ? leeway(variable, values[variable]) : 0;
        }
        double share = Math.abs(shortfall) < room ? shortfall / room : Math.signum(shortfall);
        double mass = 0;
        for (int variable : variables) {
            if (problem.group()[variable] == group) {
                values[variable] = within(variable, values[variable] + share * leeway(variable, values[variable]));
                mass += Math.abs(values[variable]);
            }
        }
        double left = Math.abs(shortfall) < room ? 0 : shortfall(values, group);
        for (int place = 0; place < variables.length && Math.abs(left) > 4 * Math.ulp(mass); place++) {
            int variable = variables[place];
            if (problem.group()[variable] == group) {
                double value = within(variable, values[variable] + left);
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
                double term = (origin.values[variable] - values[variable]) - lost;
                double next = sum + term;
                lost = (next - sum) - term;
                sum = next;
            }
        }
        return sum;
    }

    private double leeway(int variable, double value) {
        return Math.min(value - problem.lower()[variable], problem.upper()[variable] - value);
    }

    private double within(int variable, double value) {
        return Math.max(problem.lower()[variable], Math.min(problem.upper()[variable], value));
    }
}
