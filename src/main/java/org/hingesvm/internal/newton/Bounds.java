package org.hingesvm.internal.newton;

import java.util.Arrays;

/**
 * The finite bounds on a step from a point of a box, as inequalities: first {@code x ≥ below}, then {@code −x ≥ −above}.
 * The methods accept arrays with further inequalities after these.
 */
public final class Bounds implements Inequalities {
    private final double[] below;
    private final double[] above;
    private final int[] variables;
    private final double[] rightSides;
    private final int lowerCount;

    /** Each variable has {@code below ≤ 0 ≤ above}, and some room between them. */
    public Bounds(double[] below, double[] above) {
        this.below = below;
        this.above = above;
        int[] bounded = new int[2 * below.length];
        double[] sides = new double[bounded.length];
        lowerCount = list(below, 1, bounded, sides, 0);
        int count = list(above, -1, bounded, sides, lowerCount);
        variables = Arrays.copyOf(bounded, count);
        rightSides = Arrays.copyOf(sides, count);
    }

    private static int list(double[] limits, int sign, int[] bounded, double[] sides, int from) {
        int count = from;
        for (int variable = 0; variable < limits.length; variable++) {
            if (Double.isFinite(limits[variable])) {
                bounded[count] = variable;
                sides[count++] = sign * limits[variable];
            }
        }
        return count;
    }

    public int count() {
        return variables.length;
    }

    @Override
    public double[] rightSides() {
        return rightSides;
    }

    @Override
    public void multiply(double[] x, double[] result) {
        for (int row = 0; row < variables.length; row++) {
            result[row] = row < lowerCount ? x[variables[row]] : -x[variables[row]];
        }
    }

    @Override
    public void addTransposed(double[] v, double[] sums) {
        for (int row = 0; row < variables.length; row++) {
            sums[variables[row]] += row < lowerCount ? v[row] : -v[row];
        }
    }

    /** Adds the diagonal matrix {@code AᵀWA} to {@code diagonal}. */
    public void addWeights(double[] weights, double[] diagonal) {
        for (int row = 0; row < variables.length; row++) {
            diagonal[variables[row]] += weights[row];
        }
    }

    /** Slacks to start from: the distance to each bound, but at least {@code radius} or half the width of the box. */
    public double[] startingSlacks(double radius) {
        double[] slacks = new double[variables.length];
        for (int row = 0; row < slacks.length; row++) {
            double halfWidth = (above[variables[row]] - below[variables[row]]) / 2;
            slacks[row] = halfWidth <= radius ? halfWidth : Math.max(-rightSides[row], radius);
        }
        return slacks;
    }

    /** The method's point within the box, with each variable that is heading for a bound put on it. */
    public double[] snap(Mehrotra method) {
        double[] x = method.x().clone();
        for (int row = 0; row < variables.length; row++) {
            int variable = variables[row];
            double bound = row < lowerCount ? below[variable] : above[variable];
            boolean beyond = row < lowerCount ? x[variable] < bound : x[variable] > bound;
            if (beyond || (method.looksActive(row) && method.slack(row) < (above[variable] - below[variable]) / 2)) {
                x[variable] = bound;
            }
        }
        return x;
    }
}
