package org.hingesvm.internal.dual.linear;

import java.util.Arrays;
import org.hingesvm.internal.data.Gather;
import org.hingesvm.internal.dual.DualProblem;
import org.hingesvm.internal.dual.Goal;

/** A feasible point of a linear dual, with its w and its gradient computed from nothing. Nobody writes to its arrays. */
final class Point {
    final Design design;
    final DualProblem problem;
    final double[] values;
    final double[] weights;
    /** Minus the gradient. */
    final double[] descents;
    /** For each group, the highest descent of a variable that can rise. */
    final double[] highest;
    /** For each group, the lowest descent of a variable that can fall. */
    final double[] lowest;

    private double objective;
    private int supportVectors;

    Point(Design design, DualProblem problem, double[] values) {
        this.design = design;
        this.problem = problem;
        this.values = values;
        weights = design.combine(problem.coefficients(values));
        descents = new double[values.length];
        highest = new double[problem.groupCount()];
        lowest = new double[problem.groupCount()];
        Arrays.fill(highest, Double.NEGATIVE_INFINITY);
        Arrays.fill(lowest, Double.POSITIVE_INFINITY);
        double[] products = design.times(weights);
        for (int variable = 0; variable < values.length; variable++) {
            measure(variable, products[problem.rowOf(variable)]);
        }
    }

    private void measure(int variable, double product) {
        descents[variable] = problem.linear()[variable] - product;
        objective += values[variable] * (product / 2 - problem.linear()[variable]);
        supportVectors += values[variable] == 0 ? 0 : 1;
        stretch(variable, highest, lowest);
    }

    /** Stretches the extreme descents of a variable's group to cover it. */
    private void stretch(int variable, double[] rising, double[] falling) {
        int group = problem.group()[variable];
        if (descents[variable] > rising[group] && yieldsTo(variable, 1)) {
            rising[group] = descents[variable];
        }
        if (descents[variable] < falling[group] && yieldsTo(variable, -1)) {
            falling[group] = descents[variable];
        }
    }

    Point movedTo(double[] newValues) {
        return new Point(design, problem, newValues);
    }

    /** The lowest point on the way from this one to another. */
    Point bestOnWayTo(Point other) {
        double curvature = 0;
        for (int column = 0; column < weights.length; column++) {
            double change = other.weights[column] - weights[column];
            curvature += change * change;
        }
        double descent = objective - other.objective + curvature / 2;
        if (descent >= curvature) {
            return other;
        }
        if (!(descent > 0)) {
            return this;
        }
        double[] step = other.values.clone();
        for (int variable = 0; variable < step.length; variable++) {
            step[variable] = descent / curvature * (step[variable] - values[variable]);
        }
        return new Steps(this, Gather.all(step.length)).take(step);
    }

    double objective() {
        return objective;
    }

    double gap() {
        double gap = 0;
        for (int group = 0; group < highest.length; group++) {
            gap = Math.max(gap, highest[group] - lowest[group]);
        }
        return gap;
    }

    /** The KKT gap if only these variables could move. */
    double gapAmong(int[] variables) {
        double gap = 0;
        for (double violation : violations(variables)) {
            gap = Math.max(gap, violation);
        }
        return gap;
    }

    /** For each group, the highest descent that can rise less the lowest that can fall; −∞ if there is no such pair. */
    private double[] violations(int[] variables) {
        double[] rising = new double[highest.length];
        double[] falling = new double[highest.length];
        Arrays.fill(rising, Double.NEGATIVE_INFINITY);
        Arrays.fill(falling, Double.POSITIVE_INFINITY);
        for (int variable : variables) {
            stretch(variable, rising, falling);
        }
        Dense.addScaled(rising, -1, falling);
        return rising;
    }

    /** Each variable's descent less its group's multiplier. At the optimum, only a bound can hold it off zero. */
    double[] pressures() {
        double[] levels = levels();
        double[] pressures = new double[values.length];
        for (int variable = 0; variable < values.length; variable++) {
            pressures[variable] = descents[variable] - levels[problem.group()[variable]];
        }
        return pressures;
    }

    /** Each group's multiplier: the mean descent of its free variables, or the middle of what the others allow. */
    private double[] levels() {
        double[] levels = new double[highest.length];
        int[] free = new int[highest.length];
        for (int variable = 0; variable < values.length; variable++) {
            if (isFree(variable)) {
                levels[problem.group()[variable]] += descents[variable];
                free[problem.group()[variable]]++;
            }
        }
        for (int group = 0; group < levels.length; group++) {
            levels[group] = free[group] > 0 ? levels[group] / free[group] : (highest[group] + lowest[group]) / 2;
        }
        return levels;
    }

    boolean isFree(int variable) {
        return yieldsTo(variable, 1) && yieldsTo(variable, -1);
    }

    /** Whether a variable can move the way that a pressure pushes it: up if that is positive. */
    boolean yieldsTo(int variable, double pressure) {
        return pressure > 0
                ? values[variable] < problem.upper()[variable]
                : values[variable] > problem.lower()[variable];
    }

    int[] free() {
        int[] free = new int[values.length];
        int count = 0;
        for (int variable = 0; variable < values.length; variable++) {
            free[count] = variable;
            count += isFree(variable) ? 1 : 0;
        }
        return Arrays.copyOf(free, count);
    }

    int[] movable() {
        return withRoomToMove(Gather.all(values.length));
    }

    /** Leaves out the variables with equal bounds, and the groups that would have only this one feasible point. */
    int[] withRoomToMove(int[] variables) {
        double[] violations = violations(variables);
        int[] movable = new int[variables.length];
        int count = 0;
        for (int variable : variables) {
            movable[count] = variable;
            boolean room = problem.lower()[variable] < problem.upper()[variable];
            count += room && violations[problem.group()[variable]] > Double.NEGATIVE_INFINITY ? 1 : 0;
        }
        return Arrays.copyOf(movable, count);
    }

    void report(Goal goal, long iterations) {
        goal.listener().progressed(gap(), objective, supportVectors, iterations);
    }
}
